/** A reading of someone's calendar and clock: `YYYY-MM-DD` and `HH:MM`. */
export interface WallClock {
  date: string;
  time: string;
}

export const MONTHS =
  "January February March April May June July August September October November December".split(" ");
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

/** Empty on a device that does not know its zone. */
export function deviceTimeZone(): string {
  const { timeZone = "" } = new Intl.DateTimeFormat().resolvedOptions() as { timeZone?: string };
  return /^(?!Etc\/Unknown)[A-Za-z]/.test(timeZone) ? timeZone : "";
}

/** The clock of a place that is so many minutes behind UTC. `zones.ts` knows how many. */
export function wallClockAt(instant: Date, minutesBehind: number): WallClock {
  const [date = "", time = ""] = new Date(instant.getTime() - minutesBehind * 60_000)
    .toISOString()
    .split("T");
  return { date, time: time.slice(0, 5) };
}

/** A few years of one zone's rules, small enough to send with a page: until when it is how many minutes behind UTC. */
export type ZoneRules = [until: number, minutesBehind: number][];

export function wallClockBy(rules: ZoneRules, instant: Date): WallClock {
  const [, minutesBehind = 0] = rules.find(([until]) => instant.getTime() < until) ?? rules.at(-1) ?? [];
  return wallClockAt(instant, minutesBehind);
}

// A date has no zone, so these read its digits. `Intl` would take half a millisecond for each page of a timeline.
export const formatMonthName = (date: string): string => MONTHS[Number(date.slice(5, 7)) - 1] ?? "";
export const formatMonth = (date: string): string => `${formatMonthName(date)} ${Number(date.slice(0, 4))}`;
export const formatDate = (date: string): string => `${Number(date.slice(8))} ${formatMonth(date)}`;
export const formatDayAndMonth = (date: string): string =>
  `${Number(date.slice(8))} ${formatMonthName(date)}`;
export const formatWeekday = (date: string): string => WEEKDAYS[new Date(`${date}T00:00Z`).getUTCDay()] ?? "";
export const formatShortWeekday = (date: string): string => formatWeekday(date).slice(0, 3);

export function formatTime(time: string, hour12: boolean): string {
  const hour = Number(time.slice(0, 2));
  return hour12 ? `${hour % 12 || 12}${time.slice(2)}\u00a0${hour < 12 ? "am" : "pm"}` : time;
}

export function formatTimeZone(name: string): string {
  return name.replaceAll("_", " ");
}
