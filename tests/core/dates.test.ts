import fc from "fast-check";
import { expect, test } from "vitest";
import { formatDate, formatWeekday } from "@/core/time/dates";

test("a date is written as Intl writes it in British English", () => {
  const instants = fc.date({ min: new Date("0001-01-01"), max: new Date("9999-12-31"), noInvalidDate: true });
  fc.assert(
    fc.property(instants, (instant) => {
      const date = instant.toISOString().slice(0, 10);
      const byIntl = (options) => instant.toLocaleDateString("en-GB", { ...options, timeZone: "UTC" });
      expect(formatDate(date)).toBe(byIntl({ day: "numeric", month: "long", year: "numeric" }));
      expect(formatWeekday(date)).toBe(byIntl({ weekday: "long" }));
    }),
  );
});
