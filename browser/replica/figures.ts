// Days, stats and tallies, from cards that come newest first.
import {
  TALLY_LENGTH,
  type Counted,
  type Day,
  type MonthFigures,
  type Stats,
  type Tally,
} from "@/core/diary/stats";
import { addDays } from "@/core/time/date-arithmetic";
import { compare, grouped } from "./collections";
import type { Card } from "./shown";
import type { Lists } from "./tables";

export function daysIn(cards: Card[], details: boolean): Day[] {
  return [...grouped(cards, ({ date }) => date)].map(([date, ofDay]) => ({
    date,
    entries: ofDay.length,
    words: wordsIn(ofDay),
    ...(details && {
      entryId: ofDay.map(({ id }) => id).sort()[0],
      photoId: ofDay.find(({ photos }) => photos)?.photos?.[0]?.id ?? null,
    }),
  }));
}

export function statsOf(cards: Card[], today: string): Stats {
  const dates = [...new Set(cards.map(({ date }) => date))];
  const streaks: { last: string; length: number }[] = [];
  let expected = "";
  for (const date of dates.filter((one) => one <= today)) {
    const streak = date === expected ? streaks.at(-1) : undefined;
    if (streak) streak.length++;
    else streaks.push({ last: date, length: 1 });
    expected = addDays(date, -1);
  }
  const months = [...grouped(cards, ({ date }) => date.slice(0, 7))]
    .reverse()
    .map(([month, ofMonth]): MonthFigures => ({
      month,
      entries: ofMonth.length,
      words: wordsIn(ofMonth),
      moods: Object.fromEntries(
        countsOf(ofMonth.flatMap(({ mood }) => mood ?? [])).map(({ name, count }) => [name, count]),
      ),
    }));
  const [latest] = streaks;
  return {
    days: dates.length,
    currentStreak: latest && latest.last >= addDays(today, -1) ? latest.length : 0,
    longestStreak: streaks.reduce((longest, { length }) => Math.max(longest, length), 0),
    months,
  };
}

export function tallyOf(cards: Card[], { book }: Lists): Tally {
  const commonest = <T extends Counted>(counted: T[]): T[] =>
    counted.sort((a, b) => b.count - a.count || compare(a.name, b.name)).slice(0, TALLY_LENGTH);
  const quoted = countsOf(cards.flatMap(({ links = [] }) => links.filter((id) => id in book)));
  return {
    moods: commonest(countsOf(cards.flatMap(({ mood }) => mood ?? []))),
    tags: commonest(countsOf(cards.flatMap(({ tags = [] }) => tags))),
    books: commonest(quoted.map(({ name: id, count }) => ({ id, name: book[id]?.title ?? "", count }))),
  };
}

function countsOf(names: string[]): Counted[] {
  return [...grouped(names, String)].map(([name, { length }]) => ({ name, count: length }));
}

function wordsIn(cards: Card[]): number {
  return cards.reduce((sum, { words }) => sum + words, 0);
}
