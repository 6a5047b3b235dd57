import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { previewOf } from "@/core/diary/preview";
import { readTogether, withScope } from "@/db/transaction";
import { postgresDiary } from "@/domain/diary";
import { createEntry, listEntries, trashEntry } from "@/domain/entries";
import { load as loadTimeline } from "@/ui/screens/timeline/load";
import { someone, valueOf } from "../support/accounts";
import { sql, useDatabase } from "../support/database";

useDatabase();

async function diaryOf(inputs) {
  const scope = await someone();
  for (const input of inputs) valueOf(await createEntry(scope, { content: "Rain.", ...input }));
  return scope;
}

const list = async (scope, query = {}) => valueOf(await listEntries(scope, query));
const days = (...numbers) => numbers.map((day) => ({ date: `2024-05-0${day}`, time: "12:00" }));

test("pages of any size hold every entry once, newest first, however many tie", async () => {
  const when = fc.record({
    date: fc.constantFrom("1660-01-01", "2024-02-29", "2024-03-01"),
    time: fc.constantFrom("00:00", "23:59"),
  });
  const property = fc.asyncProperty(fc.array(when), fc.integer({ min: 1, max: 4 }), async (inputs, limit) => {
    const scope = await diaryOf(inputs);
    await sql("update entries set created_at = date_trunc('hour', created_at)");
    const seen = [];
    for (let cursor; cursor !== null;) {
      const page = await list(scope, { limit, cursor });
      seen.push(...page.items);
      cursor = page.nextCursor;
    }
    const clock = ({ date, time }) => date + time;
    expect(seen.map(clock)).toEqual(inputs.map(clock).sort().reverse());
    expect(new Set(seen.map(({ id }) => id)).size).toBe(inputs.length);
  });
  await fc.assert(property, { numRuns: 20 });
});

test("the plan that short diaries leave behind reads only one page of a long diary", async () => {
  const [short, long] = [await diaryOf(days(1)), await diaryOf(days(1))];
  const copies = (scope, count) =>
    sql(
      `insert into entries (user_id, journal_id, title, content, excerpt, date, time, time_zone)
       select user_id, journal_id, title, content, excerpt, date - n, time, time_zone from entries, generate_series(1, $2) n where user_id = $1`,
      [scope.userId, count],
    );
  await copies(short, 14);
  for (let others = 0; others < 3; others++) await copies(await diaryOf(days(1)), 14);
  // As Postgres does by itself, once there are 50 rows.
  await sql("analyze entries");
  // Postgres settles on a plan at the sixth run.
  for (let run = 0; run < 6; run++) await list(short);
  await copies(long, 2000);

  const [before, page, after] = await readTogether(long, async (one) => {
    const rowsRead = async () =>
      (
        await withScope(one, (tx) =>
          tx.execute(
            "select (seq_tup_read + idx_tup_fetch)::int as rows from pg_stat_xact_user_tables where relname = 'entries'",
          ),
        )
      ).rows[0].rows;
    return [await rowsRead(), await list(one, { limit: 30 }), await rowsRead()];
  });
  expect([page.items.length, after - before]).toEqual([30, 31]);
});

test("within one minute, the entry written last comes first", async () => {
  const scope = await diaryOf(["1", "2", "3", "4", "5"].map((title) => ({ ...days(1)[0], title })));
  await sql("update entries set created_at = '2024-05-01'::date + make_interval(secs => title::int)");
  expect((await list(scope)).items.map(({ title }) => title).join("")).toBe("54321");
});

test("changes to an earlier page do not shift the next", async () => {
  const scope = await diaryOf(days(1, 2, 3));
  const first = await list(scope, { limit: 2 });
  await trashEntry(scope, first.items[1].id);
  expect(await list(scope, { cursor: first.nextCursor })).toMatchObject({ items: days(1), nextCursor: null });
});

test("a range includes both its ends", async () => {
  const scope = await diaryOf(days(1, 2, 3, 4));
  expect((await list(scope, { from: "2024-05-02", to: "2024-05-03" })).items).toMatchObject(days(3, 2));
});

test.each([
  [{ from: "2024-05-02", to: "2024-05-01" }, "to"],
  [{ limit: "101" }, "limit"],
  [{ limit: "many" }, "limit"],
  [{ cursor: "nonsense" }, "cursor"],
  [{ cursor: Buffer.from('["a","b","c","d"]').toString("base64url") }, "cursor"],
])("%j is refused", async (query, field) => {
  expect(Object.keys((await listEntries(await someone(), query)).fields)).toEqual([field]);
});

test.each([
  [{ title: "Monday", content: "It *rained*." }, "Monday", "It rained."],
  [{ content: "\n# First **line**\n\nSecond" }, "First line", "Second"],
  [{ content: `${"word ".repeat(14)}and the rest` }, `${"word ".repeat(14).trim()}…`, "and the rest"],
  [{ content: "---", date: "1660-01-01" }, "1 January 1660", ""],
])("%j is listed as %j", async (input, heading, text) => {
  const [entry] = (await list(await diaryOf([input]))).items;
  expect(previewOf(entry)).toEqual({ heading, text, headingMatches: [], textMatches: [] });
  expect(entry).not.toHaveProperty("content");
});

test("the timeline has the user's own entries, journals and On This Day, and nobody else's", async () => {
  const [owner, other] = [await diaryOf(days(1, 2)), await someone()];
  vi.setSystemTime("2025-05-01T12:00Z");
  onTestFinished(() => void vi.useRealTimers());
  const [own, others] = await Promise.all(
    [owner, other].map(async (scope) => valueOf(await loadTimeline(postgresDiary(scope), scope, {}))),
  );
  expect(own.page.items.map(({ date }) => date)).toEqual(["2024-05-02", "2024-05-01"]);
  expect(own.onThisDay.items).toEqual([own.page.items[1]]);
  expect([others.page.items, others.onThisDay.items]).toEqual([[], []]);
  expect(others.journals).toHaveLength(1);
  expect(others.journals[0].id).not.toBe(own.journals[0].id);
});

test("a shared transaction refuses a write, and another scope does not join it", async () => {
  const [owner, other] = [await diaryOf(days(1)), await someone()];
  await expect(readTogether(owner, (scope) => createEntry(scope, { content: "Rain." }))).rejects.toThrow(
    /25006/,
  );
  expect((await readTogether(other, () => list(owner))).items).toHaveLength(1);
});

test("a match under an untitled entry's first line does not repeat that line", async () => {
  const [entry] = (await list(await diaryOf([{ content: "Fog.\n\nSaw the heron." }]), { q: "heron" })).items;
  expect(previewOf(entry)).toMatchObject({
    heading: "Fog.",
    text: "Saw the heron.",
    textMatches: [{ start: 8, end: 13 }],
  });
});
