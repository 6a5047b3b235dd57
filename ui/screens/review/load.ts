import type { Diary } from "@/core/diary/diary";
import type { CountedPlace } from "@/core/diary/map";
import { TALLY_LENGTH, type Day, type Tally } from "@/core/diary/stats";
import type { User } from "@/core/diary/user";
import { missing, ok } from "@/core/input/result";
import { diaryClock } from "@/core/time/zones";
import { filtersOfYear } from "@/ui/navigation/filters";
import type { Loaded, Query } from "../screen";

export interface ReviewData extends Tally {
  year: string;
  today: string;
  /** Those that have entries. */
  years: string[];
  /** In order. */
  days: Day[];
  places: CountedPlace[];
  booksFinished: number;
}

export async function load(diary: Diary, user: User, query: Query): Loaded<ReviewData> {
  const today = diaryClock(user).date;
  const years = [...new Set((await diary.listMonths()).map((month) => month.slice(0, 4)))];
  const year = query.year?.padStart(4, "0") ?? years.findLast((one) => one <= today) ?? today.slice(0, 4);
  const range = filtersOfYear(year);
  const [days, tally, places, booksFinished = 0] = await diary.readTogether((together) =>
    Promise.all([
      together.listDays({ ...range, details: true }),
      together.tally(range),
      together.countPlaces(range),
      together.library?.countFinished(year),
    ]),
  );
  if (days.kind !== "ok" || tally.kind !== "ok" || places.kind !== "ok") return missing;
  return ok({
    ...{ year, today, years, booksFinished, ...tally.value },
    days: days.value.sort((a, b) => a.date.localeCompare(b.date)),
    places: places.value.items.slice(0, TALLY_LENGTH),
  });
}
