import { gridOf } from "@/core/time/date-arithmetic";
import {
  getStats,
  listDays,
  listEntries,
  listMonths,
  listMoods,
  neighboursOf,
  trashEntry,
} from "@/domain/entries";
import { listJournals } from "@/domain/journals";
import { listLabelNames, listLabels } from "@/domain/labels";
import { afterEach, expect, test, vi } from "vitest";
import { someone, valueOf } from "../support/accounts";
import { useDatabase } from "../support/database";
import { titlesOf, write } from "../support/entries";

useDatabase();
afterEach(() => vi.useRealTimers());

const setClock = (instant) => vi.useFakeTimers({ toFake: ["Date"], now: new Date(instant) });
const on = (scope, date, more = {}) => write(scope, { title: date, date, ...more });

test("when the day ends at 04:00, 01:30 belongs to the day before, and comes after its evening", async () => {
  const scope = await someone("America/New_York", 4);
  setClock("2024-03-01T06:30Z");
  const night = await write(scope, { title: "night" });
  expect(night).toMatchObject({ date: "2024-02-29", time: "01:30" });
  const evening = await write(scope, { title: "evening", date: "2024-02-29", time: "23:00" });
  expect(await titlesOf(scope)).toEqual(["night", "evening"]);
  expect(await neighboursOf(scope, evening)).toEqual({
    before: null,
    after: { id: night.id, date: "2024-02-29" },
  });
  setClock("2024-03-01T09:00Z");
  expect(await write(scope, "morning")).toMatchObject({ date: "2024-03-01", time: "04:00" });
});

test("29 February is On This Day on the 28th, only in years that have no 29th", async () => {
  const scope = await someone();
  for (const date of ["2020-02-29", "2021-02-28", "2021-03-01", "2023-02-28"]) await on(scope, date);
  expect(await titlesOf(scope, { anniversary: "2023-02-28" })).toEqual(["2021-02-28", "2020-02-29"]);
  expect(await titlesOf(scope, { anniversary: "2024-02-28" })).toEqual(["2023-02-28", "2021-02-28"]);
  expect(await titlesOf(scope, { anniversary: "2024-02-29" })).toEqual(["2020-02-29"]);
});

test("a day added later joins two streaks, and deleting it parts them", async () => {
  const scope = await someone("America/New_York");
  // Still the 3rd in New York.
  setClock("2024-05-04T01:00Z");
  const streaks = async () => {
    const { currentStreak, longestStreak } = await getStats(scope);
    return [currentStreak, longestStreak];
  };
  for (const date of ["2024-05-01", "2024-05-03", "2024-05-03", "2024-05-04"]) await on(scope, date);
  expect(await streaks()).toEqual([1, 1]);
  const between = await on(scope, "2024-05-02");
  expect(await streaks()).toEqual([3, 3]);
  await trashEntry(scope, between.id);
  expect(await streaks()).toEqual([1, 1]);
  setClock("2024-05-05T20:00Z");
  expect(await streaks()).toEqual([2, 2]);
  setClock("2024-05-06T20:00Z");
  expect(await streaks()).toEqual([0, 2]);
});

test("the calendar and the stats count words and moods, from 1660 on", async () => {
  const scope = await someone();
  await on(scope, "1660-01-01", { content: "你好世界", mood: "good" });
  await on(scope, "1660-01-01", { content: "Up early.", mood: "ok but sleepy" });
  await on(scope, "9999-12-31");
  expect(valueOf(await listDays(scope, { from: "1660-01-01", to: "1660-12-31" }))).toEqual([
    { date: "1660-01-01", entries: 2, words: 6 },
  ]);
  expect(await listMonths(scope)).toEqual(["1660-01", "9999-12"]);
  expect(await listMoods(scope)).toEqual(["good", "ok but sleepy"]);
  expect((await getStats(scope)).months).toEqual([
    { month: "1660-01", entries: 2, words: 6, moods: { good: 1, "ok but sleepy": 1 } },
    { month: "9999-12", entries: 1, words: 0, moods: {} },
  ]);
});

test("a month starts under its weekday, whichever day the week starts on", () => {
  expect([0, 1, 6].map((start) => gridOf("2024-02", start).indexOf("2024-02-01"))).toEqual([4, 3, 5]);
  expect(gridOf("2024-02", 1).at(-1)).toBe("2024-02-29");
});

test("no search, count, completion, calendar or statistic shows another user's entries, or the trash", async () => {
  const [owner, other] = [await someone(), await someone()];
  const [journal] = await listJournals(owner);
  const own = await on(other, "2019-01-01");
  const view = async (scope) => ({
    lists: await Promise.all(
      [
        { q: "secret" },
        { q: "-2019" },
        { tag: "secret" },
        { mood: "secret" },
        { journal: journal.id },
        { anniversary: "2030-06-01" },
      ].map(async (query) => valueOf(await listEntries(scope, query)).items),
    ),
    days: await listDays(scope, { from: "2020-01-01", to: "2020-12-31", details: true }),
    more: [
      await listMonths(scope),
      await listMoods(scope),
      await getStats(scope),
      await neighboursOf(scope, own),
    ],
    tags: [await listLabelNames(scope, "tags"), await listLabels(scope, "tags", {})],
  });
  const before = [await view(owner), await view(other)];
  const { id } = await on(owner, "2020-06-01", { content: "A #secret", mood: "secret" });
  expect((await view(owner)).lists.map((items) => items.length)).toEqual([1, 1, 1, 1, 1, 1]);
  expect(await view(other)).toEqual(before[1]);
  await trashEntry(owner, id);
  expect(await view(owner)).toEqual(before[0]);
});
