// The rules come with the app, since Node's and a browser's are as old as they are. A browser loads this only when it must.
import moment from "moment-timezone";
import { diaryClockOf } from "./date-arithmetic";
import { wallClockAt, type WallClock, type ZoneRules } from "./dates";

const YEAR_MS = 365 * 86_400_000;

let names: string[] | undefined;

export function isTimeZone(name: string): boolean {
  return zoneOf(name) !== undefined;
}

/** Those to choose from: each country's, without the old names. */
export function timeZoneNames(): string[] {
  return (names ??= [
    ...new Set(moment.tz.countries().flatMap((country) => moment.tz.zonesForCountry(country))),
  ]);
}

export function wallClockIn(timeZone: string, instant: Date = new Date()): WallClock {
  return wallClockAt(instant, known(timeZone).utcOffset(instant.getTime()));
}

/** A time that came twice is the first. One that the clocks skipped is read as if they had not yet. */
export function instantOf(timeZone: string, { date, time }: WallClock): number {
  const asUtc = Date.parse(`${date}T${time}Z`);
  return asUtc + Math.round(known(timeZone).parse(asUtc) * 60_000);
}

/** The date and time that an entry begun at this instant gets. */
export function diaryClock(
  { timeZone, dayEndsAt }: { timeZone: string; dayEndsAt: number },
  instant?: Date,
): WallClock {
  return diaryClockOf(wallClockIn(timeZone, instant), dayEndsAt);
}

/** From ten years back to a year ahead. */
export function recentRulesOf(timeZone: string): ZoneRules {
  const { untils, offsets } = known(timeZone);
  const [from, to] = [Date.now() - 10 * YEAR_MS, Date.now() + YEAR_MS];
  return untils.flatMap((until, at): ZoneRules =>
    until > from && (untils[at - 1] ?? 0) < to ? [[Math.min(until, to), offsets[at] ?? 0]] : [],
  );
}

function known(timeZone: string): moment.MomentZone {
  const zone = zoneOf(timeZone);
  if (!zone) throw new RangeError("There is no such time zone.");
  return zone;
}

/** In any case, and also by the few names that only `Intl` has, such as PST, which entries may have been stored with. */
function zoneOf(name: string): moment.MomentZone | undefined {
  // Newer engines also take bare offsets.
  if (!/^[A-Za-z][\w/+-]{0,60}$/.test(name)) return undefined;
  try {
    // The library would also take an underscore for a slash.
    const zone = moment.tz.zone(name);
    if (zone?.name.toLowerCase() === name.toLowerCase()) return zone;
    return (
      moment.tz.zone(new Intl.DateTimeFormat("en", { timeZone: name }).resolvedOptions().timeZone) ??
      undefined
    );
  } catch {
    return undefined;
  }
}
