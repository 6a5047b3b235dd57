import { knownMood, MOODS } from "@/core/diary/moods";
import type { MonthFigures } from "@/core/diary/stats";
import { addMonths } from "@/core/time/date-arithmetic";
import { formatMonth } from "@/core/time/dates";

export interface Period {
  name: string;
  short: string;
  entries: number;
  words: number;
  moods: [label: string, count: number][];
  /** From 0 for the best of the five moods to 4 for the worst. Other labels have no place on the scale. */
  averageMood: number | undefined;
}

export function twelveMonthsTo(last: string, months: MonthFigures[]): Period[] {
  return Array.from({ length: 12 }, (_, index) => {
    const month = addMonths(last, index - 11);
    const name = formatMonth(`${month}-01`);
    return periodOf(
      name,
      name.slice(0, 3),
      months.filter((one) => one.month === month),
    );
  });
}

/** Only the years that have entries, so that one entry of 1660 does not squeeze all the rest. */
export function eachYear(months: MonthFigures[]): Period[] {
  const years = [...new Set(months.map(({ month }) => month.slice(0, 4)))];
  return years.map((year) =>
    periodOf(
      year,
      year,
      months.filter(({ month }) => month.startsWith(year)),
    ),
  );
}

export function periodOf(name: string, short: string, months: MonthFigures[]): Period {
  const moods = new Map<string, number>();
  const scale = { sum: 0, count: 0 };
  for (const [label, count] of months.flatMap((month) => Object.entries(month.moods))) {
    moods.set(label, (moods.get(label) ?? 0) + count);
    const known = knownMood(label);
    if (known)
      Object.assign(scale, { sum: scale.sum + MOODS.indexOf(known) * count, count: scale.count + count });
  }
  return {
    name,
    short,
    entries: months.reduce((sum, { entries }) => sum + entries, 0),
    words: months.reduce((sum, { words }) => sum + words, 0),
    moods: [...moods].sort((a, b) => b[1] - a[1]),
    averageMood: scale.count > 0 ? scale.sum / scale.count : undefined,
  };
}
