// The lines that open a day in a file of many.
import { looksLikeDate, monthOf } from "./dates";

const LONGEST_DATE = 70;
const MOST_DATE_WORDS = 9;

/** A Markdown heading that starts with a date. */
export function headingDate(line: string): { date: string; title: string } | undefined {
  const heading = /^#{1,4}[ \u00a0]+(.{0,400}\d.{0,400})$/.exec(line)?.[1];
  if (!heading) return undefined;
  const words = heading.trim().replace(/^(?:\[\[([^\]|]*)(?:\|[^\]]*)?\]\]|\*\*([^*]*)\*\*)/, "$1$2");
  const [, start = "", title = ""] = /^(.+?)(?: [-–—|·] |: )(.+)$/.exec(words) ?? [];
  const whole = [
    { date: words, title: "" },
    { date: start, title },
  ].find(({ date }) => looksLikeDate(date));
  if (whole) return whole;
  const parts = words.split(" ");
  for (let count = Math.min(MOST_DATE_WORDS, parts.length - 1); count > 0; count--) {
    const date = parts.slice(0, count).join(" ").replace(/,$/, "");
    // "The" and "Sun" may end a date too, but are likelier to begin its title.
    if (/(\d|[日일]|[AP]M|[ap]\.m\.|Uhr|\d ?[ap]m)$/.test(date) && looksLikeDate(date))
      return { date, title: parts.slice(count).join(" ") };
  }
  return undefined;
}

/** The date of a line that holds nothing else. A sentence that starts with one opens no day. */
export function lineDate(line: string): string | undefined {
  const words = bare(line);
  return /\d/.test(words) && /\D/.test(words) && looksLikeDate(words) ? words : undefined;
}

/** The same for a day and a month with no year. Short names of months are words of other languages too. */
export function yearlessDate(line: string): string | undefined {
  const words = bare(line);
  const hasMonth =
    /\d/.test(words) &&
    words
      .match(/\p{L}{4,}|\b(may|mai|mei|maj|jan|feb|mar|apr|jun|jul|aug|sep|oct|nov|dec)\b/giu)
      ?.some(monthOf);
  return hasMonth && looksLikeDate(`${words} 2000`) ? words : undefined;
}

export function opensDay(line: string): boolean {
  return Boolean(lineDate(line) ?? yearlessDate(line));
}

/** Such as "2024", "March" or "March 2024", with or without a heading's signs. */
export function isYearOrMonth(line: string): boolean {
  const words = bare(line).split(/[ ,]+/);
  return words.length <= 2 && words.every((word) => /^(1[6-9]|20)\d\d$/.test(word) || monthOf(word));
}

function bare(line: string): string {
  return line.length > 2 * LONGEST_DATE
    ? ""
    : line.replace(/^[\s*_#=~–—-]+|[\s*_#=~–—:,-]+$|(?<=\d{4})\.\s*$/g, "");
}
