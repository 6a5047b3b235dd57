import fc from "fast-check";
import { expect, test } from "vitest";
import { wallClockBy } from "@/core/time/dates";
import { instantOf, isTimeZone, recentRulesOf, timeZoneNames, wallClockIn } from "@/core/time/zones";

test.each([
  ["America/Vancouver", "2026-12-15T07:30Z", "2026-12-15", "00:30"],
  ["America/Edmonton", "2026-12-15T06:30Z", "2026-12-15", "00:30"],
  ["Africa/Casablanca", "2026-12-15T23:30Z", "2026-12-15", "23:30"],
  ["Europe/Paris", "2100-07-01T12:00Z", "2100-07-01", "14:00"],
])("in %s, %s is %s %s, however old Node's own rules are", (zone, instant, date, time) => {
  expect(wallClockIn(zone, new Date(instant))).toEqual({ date, time });
});

test("every name that was a zone before still is, and an offset is none", () => {
  const names = [...Intl.supportedValuesOf("timeZone"), "UTC", "asia/tokyo", "PST", "Etc/GMT+5", "EST5EDT"];
  expect(names.filter((name) => !isTimeZone(name))).toEqual([]);
  expect(["+01:00", "", "Europe_Paris", "Mars/Olympus", "constructor"].filter(isTimeZone)).toEqual([]);
});

test("a clock's reading leads back to a moment with that reading, and a page's few rules agree", () => {
  const YEAR = 365 * 86_400_000;
  fc.assert(
    fc.property(
      fc.constantFrom(...timeZoneNames()),
      fc.integer({ min: -9 * YEAR, max: YEAR / 2 }),
      (zone, fromNow) => {
        const instant = new Date(Date.now() + fromNow);
        const clock = wallClockIn(zone, instant);
        expect(wallClockIn(zone, new Date(instantOf(zone, clock)))).toEqual(clock);
        expect(wallClockBy(recentRulesOf(zone), instant)).toEqual(clock);
      },
    ),
    { numRuns: 500 },
  );
});
