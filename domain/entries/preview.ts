import { formatDate } from "../text/dates";
import { truncate } from "../text/plain";
import type { EntrySummary } from "./entry";

const HEADING_LENGTH = 70;

/** An entry's name in a list, and the text under it. Without a title, the first line or the date names it. */
export function previewOf({ title, excerpt, date }: EntrySummary): { heading: string; text: string } {
  if (title) return { heading: title, text: excerpt };
  const [firstLine] = excerpt.split("\n");
  if (!firstLine) return { heading: formatDate(date), text: "" };

  const heading = truncate(firstLine, HEADING_LENGTH);
  const shown = heading === firstLine ? heading.length : heading.length - "…".length;
  return { heading, text: excerpt.slice(shown).trim() };
}
