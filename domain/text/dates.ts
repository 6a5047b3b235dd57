/** A reading of someone's calendar and clock: `YYYY-MM-DD` and `HH:MM`. */
export interface WallClock {
  date: string;
  time: string;
}

export function isTimeZone(name: string): boolean {
  // Newer engines also take bare offsets, which older ones could then not show.
  if (!/^[A-Za-z]/.test(name)) return false;
  try {
    new Intl.DateTimeFormat("en", { timeZone: name });
    return true;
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
  const parts = new Intl.DateTimeFormat("en", {
    timeZone,
    year: "numeric",
    month: "2-digit",
    day: "2-digit",
    hour: "2-digit",
    minute: "2-digit",
    hourCycle: "h23",
  }).formatToParts(instant);
  const part = (type: string): string => parts.find((found) => found.type === type)?.value ?? "";
  return {
    date: `${part("year")}-${part("month")}-${part("day")}`,
    time: `${part("hour")}:${part("minute")}`,
  };
}

export const formatDate = dateFormat({ day: "numeric", month: "long", year: "numeric" });
export const formatMonth = dateFormat({ month: "long", year: "numeric" });
export const formatWeekday = dateFormat({ weekday: "long" });
export const formatShortWeekday = dateFormat({ weekday: "short" });
export const formatDayAndMonth = dateFormat({ day: "numeric", month: "long" });
export const formatMonthName = dateFormat({ month: "long" });

export function formatTime(time: string, hour12: boolean): string {
  const hour = Number(time.slice(0, 2));
  return hour12 ? `${hour % 12 || 12}${time.slice(2)}\u00a0${hour < 12 ? "am" : "pm"}` : time;
}

export function formatTimeZone(name: string): string {
  return name.replaceAll("_", " ");
}

/** A date has no zone. Reading and writing it in UTC keeps the machine's own zone out of it. */
function dateFormat(options: Intl.DateTimeFormatOptions): (date: string) => string {
  const format = new Intl.DateTimeFormat("en-GB", { ...options, timeZone: "UTC" });
  return (date) => format.format(new Date(`${date}T00:00Z`));
}
