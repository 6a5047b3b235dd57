import type { Diary } from "@/core/diary/diary";
import type { Day } from "@/core/diary/stats";
import type { User } from "@/core/diary/user";
import { missing, ok } from "@/core/input/result";
import { addMonths, daysOf } from "@/core/time/date-arithmetic";
import { diaryClock } from "@/core/time/zones";
import type { Loaded, Query } from "../screen";

export interface CalendarData {
  /** Set when a whole year is shown, and then `month` is its January. */
  year: string | undefined;
  month: string;
  days: Day[];
  today: string;
  /** Those that have entries. */
  months: string[];
  before: string | undefined;
  after: string | undefined;
}

const MONTH = /^(?!0000)\d{4}-(0[1-9]|1[0-2])$/;

export async function load(diary: Diary, user: User, query: Query): Loaded<CalendarData> {
  const today = diaryClock(user).date;
  const year = query.year?.padStart(4, "0");
  const month = year ? `${year}-01` : (query.month ?? today.slice(0, 7));
  if (!MONTH.test(month)) return missing;

  const to = year ? `${year}-12-31` : daysOf(month).at(-1);
  const [days, months] = await Promise.all([
    diary.listDays({ from: `${month}-01`, to, details: !year }),
    diary.listMonths(),
  ]);
  if (days.kind !== "ok") return missing;

  const step = (by: number): string | undefined => {
    const next = addMonths(month, year ? 12 * by : by);
    if (MONTH.test(next)) return year ? `/calendar?year=${next.slice(0, 4)}` : `/calendar?month=${next}`;
  };
  return ok({ year, month, days: days.value, today, months, before: step(-1), after: step(1) });
}
