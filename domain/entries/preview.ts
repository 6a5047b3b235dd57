import { formatDate } from "../text/dates";
import { truncate } from "../text/plain";
import type { Span } from "../text/query";
import type { ListedEntry } from "./timeline";

const HEADING_LENGTH = 70;

interface Preview {
  heading: string;
  text: string;
}

/** An entry's name in a list and the text under it, with where a search's words stand in each. */
export function previewOf(entry: ListedEntry): Preview & { headingMatches: Span[]; textMatches: Span[] } {
  const { heading, text } = openingOf(entry);
  const { snippet = "", highlights = [], titleHighlights = [] } = entry.match ?? {};
  const isInHeading =
    !entry.title &&
    highlights.every(({ end }) => end <= heading.length && heading.startsWith(snippet.slice(0, end)));
  if (isInHeading) return { heading, text, headingMatches: highlights, textMatches: [] };
  if (highlights.length === 0) return { heading, text, headingMatches: titleHighlights, textMatches: [] };
  // An entry with no title is headed by its first line, which need not be said twice.
  const repeats =
    !entry.title &&
    snippet.startsWith(`${heading} `) &&
    highlights.every(({ start }) => start > heading.length);
  const cut = repeats ? heading.length + 1 : 0;
  const textMatches = highlights.map(({ start, end }) => ({ start: start - cut, end: end - cut }));
  return { heading, text: snippet.slice(cut), headingMatches: titleHighlights, textMatches };
}

/** Without a title, the first line or the date names it. */
function openingOf({ title, excerpt, date }: ListedEntry): Preview {
  if (title) return { heading: title, text: excerpt };
  const [firstLine] = excerpt.split("\n");
  if (!firstLine) return { heading: formatDate(date), text: "" };

  const heading = truncate(firstLine, HEADING_LENGTH);
  const shown = heading === firstLine ? heading.length : heading.length - "…".length;
  return { heading, text: excerpt.slice(shown).trim() };
}
