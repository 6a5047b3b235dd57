/** A reading of someone's calendar and clock: `YYYY-MM-DD` and `HH:MM`. */
export interface WallClock {
  date: string;
  time: string;
}

const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

const clocks = new Map<string, Intl.DateTimeFormat>();

export function isTimeZone(name: string): boolean {
  try {
    // Newer engines also take bare offsets, which older ones could then not show.
    return /^[A-Za-z]/.test(name) && Boolean(clockIn(name));
  } catch {
    return false;
  }
}

/** Empty on a device that does not know its zone. */
export function deviceTimeZone(): string {
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  return isTimeZone(timeZone) ? timeZone : "";
}

export function wallClockIn(timeZone: string, instant: Date = new Date()): WallClock {
  const parts = clockIn(timeZone).formatToParts(instant);
  const part = (type: string): string => parts.find((found) => found.type === type)?.value ?? "";
  return {
    date: `${part("year").padStart(4, "0")}-${part("month")}-${part("day")}`,
    time: `${part("hour")}:${part("minute")}`,
  };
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

/** Making one takes a hundred times as long as reading it. A zone's name may come in any case. */
function clockIn(timeZone: string): Intl.DateTimeFormat {
  const digits = "2-digit";
  const clock =
    clocks.get(timeZone.toLowerCase()) ??
    new Intl.DateTimeFormat("en", {
      timeZone,
      year: "numeric",
      month: digits,
      day: digits,
      hour: digits,
      minute: digits,
      hourCycle: "h23",
    });
  clocks.set(timeZone.toLowerCase(), clock);
  return clock;
}
