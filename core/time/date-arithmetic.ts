// Arithmetic on dates written `YYYY-MM-DD` and months written `YYYY-MM`. Done in UTC, where every day is as long.
import type { WallClock } from "./dates";

export function addDays(date: string, days: number): string {
  const moved = new Date(`${date}T00:00Z`);
  moved.setUTCDate(moved.getUTCDate() + days);
  return moved.toISOString().replace(/T.*/, "");
}

export function addMonths(month: string, months: number): string {
  const moved = new Date(`${month}-01T00:00Z`);
  moved.setUTCMonth(moved.getUTCMonth() + months);
  return moved.toISOString().replace(/-01T.*/, "");
}

export function daysOf(month: string): string[] {
  const [year, number] = [Number(month.slice(0, -3)), Number(month.slice(-2))];
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const length = [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][number - 1] ?? 0;
  return Array.from({ length }, (_, index) => `${month}-${String(index + 1).padStart(2, "0")}`);
}

/** A month's days, with gaps before the first so that it stands under its weekday. Sunday is 0. */
export function gridOf(month: string, weekStart: number): (string | undefined)[] {
  const gaps = (new Date(`${month}-01T00:00Z`).getUTCDay() - weekStart + 7) % 7;
  return [...Array<undefined>(gaps), ...daysOf(month)];
}

/** Whether a time falls in the small hours that still belong to the day before. */
export function isAfterMidnight(time: string, dayEndsAt: number): boolean {
  return Number(time.slice(0, 2)) < dayEndsAt;
}

/** A clock's reading as the diary counts it, with the small hours on the day before. */
export function diaryClockOf({ date, time }: WallClock, dayEndsAt: number): WallClock {
  return { date: isAfterMidnight(time, dayEndsAt) ? addDays(date, -1) : date, time };
}
