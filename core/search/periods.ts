// Years, months and dates, as people type them among the words of a search.
import { daysOf } from "../time/date-arithmetic";
import { formatDate, formatDayAndMonth, formatMonth, formatMonthName, MONTHS } from "../time/dates";

export type Period = { name: string } & (
  | { from: string; to: string }
  /** Of every year, as 229 for 29 February. */
  | { fromDay: number; toDay: number }
);

/** Any other four digits are more likely to be a number. */
const YEAR = String.raw`(?:19|20)\d\d`;
const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th)?`;
const MONTH = String.raw`(?<month>[a-z]{3,9})`;
const ANY_YEAR = String.raw`(?<year>[12]\d{3})`;

const SPELLINGS = [
  `${DAY} (?:of )?${MONTH}(?: ${ANY_YEAR})?`,
  `${MONTH} ${DAY}(?: ${ANY_YEAR})?`,
  `${MONTH} ${ANY_YEAR}`,
  String.raw`${ANY_YEAR}[-/.](?<month>\d\d?)(?:[-/.](?<day>\d\d?))?`,
  String.raw`(?<day>\d\d?)\.(?<month>\d\d?)\.${ANY_YEAR}`,
  String.raw`(?<month>\d\d?)/${ANY_YEAR}`,
  `(?<year>${YEAR})(?:[-–](?<lastYear>${YEAR}))?`,
].map((spelling) => new RegExp(`^${spelling}$`));

const EITHER_ORDER = new RegExp(String.raw`^(\d\d?)[-/](\d\d?)[-/]${ANY_YEAR}$`);

/** What these words name, if they name a time and nothing else. A date that can be read in two ways gives both. */
export function periodsOf(words: string[]): Period[] {
  const typed = words.map((word) => word.toLowerCase().replace(/[,.]$/, "")).join(" ");
  const [, first, second, year] = EITHER_ORDER.exec(typed) ?? [];
  if (year)
    return [...new Set([first, second])].flatMap(
      (day) => periodOf({ year, day, month: day === first ? second : first }) ?? [],
    );
  const parts = SPELLINGS.flatMap((spelling) => {
    const { groups } = spelling.exec(typed) ?? {};
    return groups ? [groups] : [];
  });
  return parts.flatMap((one) => periodOf(one) ?? []).slice(0, 1);
}

/** For a month's whole name, with no number beside it. */
export function monthNamed(word: string): Period | undefined {
  return MONTHS.some((name) => name.toLowerCase() === word.toLowerCase())
    ? periodOf({ month: word.toLowerCase() })
    : undefined;
}

export function isInPeriod(date: string, period: Period): boolean {
  if ("from" in period) return period.from <= date && date <= period.to;
  const day = monthDayOf(date);
  return period.fromDay <= day && day <= period.toDay;
}

export function monthDayOf(date: string): number {
  return Number(date.slice(5).replace("-", ""));
}

function periodOf({ year, lastYear, month, day }: Record<string, string | undefined>): Period | undefined {
  if (!month) {
    const [from = "", to = from] = [year, lastYear].filter(Boolean).sort();
    return { name: `in ${from}${lastYear ? ` to ${to}` : ""}`, from: `${from}-01-01`, to: `${to}-12-31` };
  }
  const number = Number(month) || MONTHS.findIndex((name) => name.toLowerCase().startsWith(month)) + 1;
  if (number < 1 || number > 12) return undefined;
  // With no year, a leap year has every day.
  const all = daysOf(`${year ?? "2000"}-${String(number).padStart(2, "0")}`);
  const [from, to] = day ? [all[Number(day) - 1], all[Number(day) - 1]] : [all[0], all.at(-1)];
  if (!from || !to) return undefined;
  if (year) return { name: day ? `on ${formatDate(from)}` : `in ${formatMonth(from)}`, from, to };
  const name = day ? `on any ${formatDayAndMonth(from)}` : `in any ${formatMonthName(from)}`;
  return { name, fromDay: monthDayOf(from), toDay: monthDayOf(to) };
}
