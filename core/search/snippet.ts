import { truncate } from "../text/plain";
import { findFirstMatches, type Query, type Span } from "./query";

const BEFORE = 70;
const AFTER = 130;

interface Snippet {
  snippet: string;
  highlights: Span[];
}

/** One line of the text around the first match, and where the matches stand in that line. */
export function snippetOf(text: string, matches: Span[]): Snippet {
  const { start, end } = matches[0] ?? { start: 0, end: 0 };
  const from = start <= BEFORE ? 0 : wordStart(text, start - BEFORE, start);
  const opening = `${from > 0 ? "…" : ""}${text.slice(from, end)}`;
  const snippet = oneLine(opening + truncate(text.slice(end), AFTER));
  const shift = opening.length - end;
  const shifted = matches.map((match) => ({ start: match.start + shift, end: match.end + shift }));
  return { snippet, highlights: shifted.filter((match) => match.end <= snippet.length) };
}

/** Where a search's words stand in an entry's title and plain text. */
export function matchOf(title: string, text: string, wanted: Query): Snippet & { titleHighlights: Span[] } {
  return {
    ...snippetOf(text, findFirstMatches(text, wanted)),
    titleHighlights: findFirstMatches(title, wanted),
  };
}

/** A snippet that is shown under a heading need not begin with it, unless the match is there. */
export function withoutHeading(
  { snippet, highlights }: Snippet,
  heading: string,
  gap: "\n" | "\n\n",
): Snippet {
  const opening = oneLine(heading + gap);
  const repeats = snippet.startsWith(opening) && highlights.every(({ start }) => start >= opening.length);
  const cut = repeats ? opening.length : 0;
  return {
    snippet: snippet.slice(cut),
    highlights: highlights.map(({ start, end }) => ({ start: start - cut, end: end - cut })),
  };
}

/** Of the same length, so that the matches stay where they are. */
function oneLine(text: string): string {
  return text.replace(/\s/g, " ");
}

function wordStart(text: string, earliest: number, latest: number): number {
  const space = text.slice(earliest, latest).search(/\s\S/);
  if (space >= 0 && space < BEFORE / 2) return earliest + space + 1;
  return /[\udc00-\udfff]/.test(text.charAt(earliest)) ? earliest + 1 : earliest;
}
