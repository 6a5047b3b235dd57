import { truncate } from "./plain";
import type { Span } from "./query";

const BEFORE = 70;
const AFTER = 130;

/** One line of the text around the first match, and where the matches stand in that line. */
export function snippetOf(text: string, matches: Span[]): { snippet: string; highlights: Span[] } {
  const { start, end } = matches[0] ?? { start: 0, end: 0 };
  const from = start <= BEFORE ? 0 : wordStart(text, start - BEFORE, start);
  const opening = `${from > 0 ? "…" : ""}${text.slice(from, end)}`;
  const snippet = (opening + truncate(text.slice(end), AFTER)).replace(/\s/g, " ");
  const shift = opening.length - end;
  const shifted = matches.map((match) => ({ start: match.start + shift, end: match.end + shift }));
  return { snippet, highlights: shifted.filter((match) => match.end <= snippet.length) };
}

function wordStart(text: string, earliest: number, latest: number): number {
  const space = text.slice(earliest, latest).search(/\s\S/);
  if (space >= 0 && space < BEFORE / 2) return earliest + space + 1;
  return /[\udc00-\udfff]/.test(text.charAt(earliest)) ? earliest + 1 : earliest;
}
