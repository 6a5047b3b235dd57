import { dateReader, parseClock, parseNumberAsWhen, parseWhen } from "@/core/formats/parsing/dates";
import fc from "fast-check";
import { expect, test } from "vitest";

test("a date and time read the same however they are spelled", () => {
  const moments = fc.date({ min: new Date("1660-01-01"), max: new Date("2100-01-01"), noInvalidDate: true });
  const spellings = fc.record({
    locale: fc.constantFrom(
      "en-US",
      "en-GB",
      "de",
      "fr",
      "es",
      "it",
      "nl",
      "sv",
      "pl",
      "ru",
      "ja",
      "zh",
      "ko",
    ),
    month: fc.constantFrom("numeric", "2-digit", "short", "long"),
  });
  const property = fc.property(moments, spellings, (moment, { locale, month }) => {
    const day = moment.toLocaleDateString(locale, {
      year: "numeric",
      month,
      day: "numeric",
      timeZone: "UTC",
    });
    const clock = moment.toLocaleTimeString(locale, { timeZone: "UTC" });
    const [date, time] = moment.toISOString().slice(0, 16).split("T");
    const order = locale === "en-US" ? "mdy" : "dmy";
    expect(parseWhen(`${day} ${clock}`, order), `${day} ${clock}`).toEqual({ date, time });
    expect(parseWhen(day, order)?.date, day).toBe(date);
  });
  fc.assert(property, { numRuns: 600 });
});

test.each([
  ["12:19 am", "00:19"],
  ["12:38\u202fPM", "12:38"],
  ["1:49\u00a0p.m.", "13:49"],
  ["午後8:30", "20:30"],
  ["午前0時5分", "00:05"],
  ["오전 12:30", "00:30"],
  ["8.05", "08:05"],
  ["13:00 pm", undefined],
  ["7", undefined],
])("the time %j is %s", (written, time) => expect(parseClock(written)).toBe(time));

test("UTC is a moment, an offset is the writer's own clock, and what does not exist is no date", () => {
  expect(parseWhen("20181006T084414Z", "dmy")).toEqual({ instant: new Date("2018-10-06T08:44Z") });
  expect(parseWhen("2024-11-20T07:00:00+08:00", "dmy")).toEqual({ date: "2024-11-20", time: "07:00" });
  expect(parseWhen("Monday, March 3rd, 2025 at 9 pm", "dmy")).toEqual({ date: "2025-03-03", time: "21:00" });
  expect(parseNumberAsWhen("45292,75")).toEqual({ date: "2024-01-01", time: "18:00" });
  for (const text of ["2023-02-29", "1944-13-45", "1", "May", "2024-01-01 25:00", "0000-01-01"])
    expect(parseWhen(text, "dmy"), text).toBeUndefined();
});

test("another date of the file settles the order of day and month, and only then", async () => {
  const read = (...dates) => dateReader(undefined, () => dates)(dates[0]);
  expect(await read("01/02/2024", "13/02/2024")).toMatchObject({ date: "2024-02-01" });
  expect(await read("01/02/2024", "02/13/2024")).toMatchObject({ date: "2024-01-02" });
  await expect(read("01/02/2024", "03/03/2024")).rejects.toMatchObject({ example: "01/02/2024" });
  await expect(read("01/02/2024", "13/02/2024", "02/13/2024")).rejects.toMatchObject({
    example: "01/02/2024",
  });
});
