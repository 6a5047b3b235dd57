import { randomUUID } from "node:crypto";
import fc from "fast-check";
import { beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { belongsToAnotherUser } from "@/domain/access/ownership";
import { createEntry, trashEntry, getEntry, listEntries, updateEntry } from "@/domain/entries";
import { someone, valueOf } from "../support/accounts";
import { sql, useDatabase } from "../support/database";

useDatabase();

let scope;
beforeEach(async () => {
  scope = await someone("America/New_York");
});

const write = async (input = {}) => valueOf(await createEntry(scope, { content: "Rain.", ...input })).entry;

describe("days", () => {
  test.each([
    [undefined, "2024-03-11T01:00Z", { date: "2024-03-10", time: "21:00", timeZone: "America/New_York" }],
    ["Asia/Shanghai", "2024-11-19T23:00Z", { date: "2024-11-20", time: "07:00", timeZone: "Asia/Shanghai" }],
    ["UTC", "2024-01-01T00:05Z", { date: "2024-01-01", time: "00:05" }],
  ])("written in %s at %s, it has the writer's date", async (timeZone, now, expected) => {
    vi.setSystemTime(now);
    onTestFinished(() => void vi.useRealTimers());
    expect(await write({ timeZone })).toMatchObject(expected);
  });

  test.each([
    { date: "2022-03-12", time: "23:59", timeZone: "America/Los_Angeles" },
    { date: "2022-03-13", time: "02:30", timeZone: "America/Los_Angeles" },
    { date: "1660-01-01", time: "00:00", timeZone: "Europe/London" },
    { date: "0001-01-01", time: "12:00", timeZone: "Asia/Kolkata" },
  ])("%j is kept as typed", async (when) => {
    expect(await getEntry(scope, (await write(when)).id)).toMatchObject(when);
  });
});

describe("input", () => {
  test.each([
    [{ title: " ", content: " \n" }, "content", "can't be blank"],
    [{ content: "\0" }, "content", "can't be blank"],
    [{ title: "x".repeat(301) }, "title", "at most 300"],
    [{ content: "é".repeat(2 ** 19 + 1) }, "content", "at most 1 MB"],
    [{ content: 7 }, "content", "must be a string"],
    [{ date: "2023-02-29" }, "date", "real date"],
    [{ date: "0000-01-01" }, "date", "real date"],
    [{ time: "24:00" }, "time", "must be a time"],
    [{ timeZone: "Mars/Olympus" }, "timeZone", "must be a time zone"],
    [{ id: "7" }, "id", "UUID"],
  ])("case %# is refused by name", async (input, field, cause) => {
    const { fields } = await createEntry(scope, { content: "Rain.", ...input });
    expect(fields).toEqual({ [field]: [expect.stringContaining(cause)] });
  });

  test("a title alone will do, and so will the limits themselves", async () => {
    expect(await write({ title: "🌧".repeat(300), content: undefined })).toMatchObject({ content: "" });
    expect((await write({ content: "x".repeat(2 ** 20) })).content).toHaveLength(2 ** 20);
  });

  test("a NUL or half a surrogate pair is cleaned", async () => {
    expect(await write({ title: "a\0b", content: "c\ud800d" })).toMatchObject({
      title: "ab",
      content: "c\ufffdd",
    });
  });

  test("any other text comes back exactly", async () => {
    const texts = fc.string({ unit: "binary" }).map((text) => ` x${text.replaceAll("\0", "")}\n`);
    await fc.assert(
      fc.asyncProperty(texts, async (content) => {
        expect((await getEntry(scope, (await write({ content })).id)).content).toBe(content);
      }),
    );
  });
});

describe("saving", () => {
  test("a create that is sent twice, even at once, makes one entry", async () => {
    const id = randomUUID();
    const [first, second] = await Promise.all([write({ id }), write({ id })]);
    expect(second).toEqual(first);
    expect(await sql("select id from entries")).toEqual([{ id }]);
  });

  test("an update changes only what it names, and raises the version", async () => {
    const entry = await write({ title: "Monday" });
    const updated = valueOf(await updateEntry(scope, entry.id, { version: 1, content: "Sun." }));
    expect(updated).toEqual({ ...entry, content: "Sun.", version: 2, updatedAt: expect.any(Date) });
    expect(valueOf(await listEntries(scope, {})).items).toMatchObject([{ excerpt: "Sun." }]);
  });

  test("an update needs a version, and cannot leave the entry blank", async () => {
    const { id } = await write();
    expect((await updateEntry(scope, id, { content: "Sun." })).fields).toEqual({
      version: ["can't be blank"],
    });
    expect((await updateEntry(scope, id, { version: 1, content: "" })).fields).toEqual({
      content: ["can't be blank"],
    });
  });

  test("of saves from one version, one wins and the others are shown it", async () => {
    const { id } = await write();
    const results = await Promise.all(
      ["a", "b", "c"].map((content) => updateEntry(scope, id, { version: 1, content })),
    );
    const stored = await getEntry(scope, id);
    expect(results.filter(({ kind }) => kind === "ok")).toEqual([{ kind: "ok", value: stored }]);
    expect(results.filter(({ kind }) => kind !== "ok")).toEqual(
      Array(2).fill({ kind: "stale", current: stored }),
    );
  });

  test("a deleted or malformed id is missing", async () => {
    const { id } = await write();
    valueOf(await trashEntry(scope, id));
    for (const gone of [id, "nonsense", "\0"]) {
      expect(await getEntry(scope, gone)).toBeUndefined();
      expect((await updateEntry(scope, gone, { version: 1 })).kind).toBe("missing");
      expect((await trashEntry(scope, gone)).kind).toBe("missing");
      expect(await belongsToAnotherUser(scope, "entries", gone)).toBe(false);
    }
  });
});

describe.each(["enable", "disable"])("another user, with row-level security set to %s", (state) => {
  let entry, other;
  beforeEach(async () => {
    await sql(`alter table entries ${state} row level security`);
    [entry, other] = [await write(), await someone()];
    return () => sql("alter table entries enable row level security");
  });

  test("cannot list or get it, and learns only that it exists", async () => {
    expect(valueOf(await listEntries(other, {})).items).toEqual([]);
    expect(await getEntry(other, entry.id)).toBeUndefined();
    expect(await belongsToAnotherUser(other, "entries", entry.id)).toBe(true);
    expect(await belongsToAnotherUser(scope, "entries", entry.id)).toBe(false);
  });

  test("cannot update it, delete it, or create over it", async () => {
    expect(await updateEntry(other, entry.id, { version: 1, content: "Mine." })).toEqual({ kind: "missing" });
    expect(await updateEntry(other, entry.id, { version: 9, content: "Mine." })).toEqual({ kind: "missing" });
    expect(await trashEntry(other, entry.id)).toEqual({ kind: "missing" });
    expect(await createEntry(other, { id: entry.id, content: "Mine." })).toEqual({ kind: "missing" });
    expect(await getEntry(scope, entry.id)).toEqual(entry);
  });

  test("cannot name an owner", async () => {
    const forged = { content: "Planted.", userId: scope.userId, user_id: scope.userId };
    const { entry: planted } = valueOf(await createEntry(other, forged));
    valueOf(await updateEntry(other, planted.id, { ...forged, version: 1 }));
    expect(valueOf(await listEntries(scope, {})).items).toMatchObject([{ id: entry.id }]);
  });
});
