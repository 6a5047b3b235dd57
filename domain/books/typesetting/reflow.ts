import { UNSPACED } from "@/core/search/terms";
import { widthOf } from "./block";

const SAMPLE_LENGTH = 100_000;
const LIST_ITEM = /^\s*([-*+•]\s|\d{1,2}[.)]\s|\|)/;
const UNSPACED_CHARACTER = new RegExp(`[${UNSPACED}\\u3000-\\u303f\\ufe30-\\ufe6f\\uff00-\\uff60]`, "u");

/** The column at which the text was hard-wrapped, if it was. Only breaks in mid-sentence are evidence. */
export function wrapWidthOf(text: string): number | undefined {
  const middle = Math.max(SAMPLE_LENGTH, Math.floor(text.length / 2));
  const lines = `${text.slice(0, SAMPLE_LENGTH)}\n\n${text.slice(middle, middle + SAMPLE_LENGTH)}`.split(
    "\n",
  );
  const widths = lines
    .filter((line, at) => breaksMidSentence(line, lines[at + 1] ?? ""))
    .map((line) => widthOf(line.trimEnd()))
    .filter((width) => width >= 30)
    .sort((a, b) => a - b);
  const width = widths[Math.floor(widths.length * 0.9)];
  // Verse has short lines too, so a narrow column needs more evidence.
  if (!width || width > 132 || width < (widths.length < 20 ? 50 : 40)) return undefined;

  const evenlyFilled = widths.filter((each) => each >= width * 0.75).length >= widths.length * 0.6;
  const inLongLines = lines.reduce((sum, line) => sum + (line.length > width * 1.5 ? line.length : 0), 0);
  return evenlyFilled && inLongLines < lines.join("").length * 0.3 ? width : undefined;
}

/** Joins a paragraph's lines where only the margin broke them. */
export function reflow(lines: string[], width: number | undefined): string[] {
  if (!width || isVerse(lines)) return lines;
  const wrapped = lines.map((line, at) => at > 0 && ranOutOfRoom(lines[at - 1] ?? "", line, width));
  const isProse = wrapped.filter(Boolean).length * 2 >= lines.length - 1;

  const joined: string[][] = [];
  for (const [at, line] of lines.entries()) {
    const previous = lines[at - 1] ?? "";
    const continues =
      wrapped[at] || (isProse && breaksMidSentence(previous, line) && indentOf(line) <= indentOf(previous));
    if (continues) joined.at(-1)?.push(glueBetween(previous, line), line.trimStart());
    else joined.push([line]);
  }
  return joined.map((parts) => parts.join(""));
}

export function indentOf(line: string): number {
  return widthOf(line.slice(0, line.length - line.trimStart().length).replaceAll("\t", "    "));
}

/** Long lines of verse fill the column too, but each starts with a capital, or ends with a stop. */
function isVerse(lines: string[]): boolean {
  // Two or three lines of prose may start with capitals by chance, but seldom also stop together and run as long.
  const [first = "", last = ""] = [lines[0], lines.at(-1)];
  const isCouplet =
    last.length > first.length * 0.6 && lines.slice(0, -1).every((line) => /[,;:—]$/.test(line));
  if (lines.length < 4 && !isCouplet) return false;
  const hasCase = lines.every((line) => /\p{Ll}/u.test(line));
  return lines.every((line) =>
    hasCase ? /^\P{L}*\p{Lu}/u.test(line) : /[。，、！？；]/.test(line.slice(-1)),
  );
}

function ranOutOfRoom(line: string, next: string, width: number): boolean {
  if (LIST_ITEM.test(next) && (LIST_ITEM.test(line) || /[:.]$/.test(line))) return false;
  if (indentOf(next) > indentOf(line) && !breaksMidSentence(line, next)) return false;
  const nextWord = UNSPACED_CHARACTER.test(next.trimStart().charAt(0))
    ? ""
    : (/\S{1,30}/.exec(next)?.[0] ?? "");
  return widthOf(line) <= width * 1.5 && widthOf(line) + 1 + nextWord.length > width * 0.88;
}

function breaksMidSentence(line: string, next: string): boolean {
  return /[\p{L}\p{M},]/u.test(line.trimEnd().slice(-1)) && /^[\s>]*[\p{Ll}\p{Lo}]/u.test(next);
}

function glueBetween(line: string, next: string): string {
  const [last, first] = [line.slice(-1), next.trimStart().charAt(0)];
  const tight =
    UNSPACED_CHARACTER.test(last) || UNSPACED_CHARACTER.test(first) || /\S[-—]$/.test(line.slice(-2));
  return tight ? "" : " ";
}
