import { BULK_ACTIONS } from "@/core/diary/bulk";
import {
  changeEntries,
  getEntry,
  listVersions,
  selectedIds,
  trashEntry,
  undoChanges,
  updateEntry,
} from "@/domain/entries";
import { createJournal } from "@/domain/journals";
import fc from "fast-check";
import { expect, test } from "vitest";
import { someone, valueOf } from "../support/accounts";
import { useDatabase } from "../support/database";
import { change, titlesOf, write } from "../support/entries";

useDatabase();

async function filled() {
  const scope = await someone();
  const journals = [];
  for (const name of ["One", "Two"]) journals.push(valueOf(await createJournal(scope, { name })).id);
  const entries = [];
  for (const entry of [
    { content: "Plain" },
    { content: "A #Trip, typed", starred: true },
    { content: "Picked", tags: ["trip"], journalId: journals[0] },
    { content: `Both: #trip ${"and on ".repeat(2000)}`, tags: ["trip", "sea"], journalId: journals[1] },
    { content: "Trashed #trip" },
  ])
    entries.push(await write(scope, { title: String(entries.length), date: "2020-01-01", ...entry }));
  await trashEntry(scope, entries[4].id);
  return { scope, journals, entries, ids: entries.map(({ id }) => id) };
}

const undo = async (scope, outcome) => valueOf(await undoChanges(scope, JSON.stringify(outcome.undo)));

test("each change does what it says, and counts only the entries that it changed", async () => {
  const { scope, ids, journals, entries } = await filled();
  const changed = async (input) => valueOf(await changeEntries(scope, { ids, ...input })).changed;
  expect(await changed({ action: "tag", tag: "#Long walks" })).toBe(4);
  expect(await changed({ action: "tag", tag: "long WALKS" })).toBe(0);
  expect(await titlesOf(scope, { tag: "long walks", q: "walks" })).toHaveLength(4);
  expect(await changed({ action: "untag", tag: "trip" })).toBe(3);
  expect(await getEntry(scope, ids[1])).toMatchObject({ content: "A Trip, typed", tags: ["Long walks"] });
  expect(await getEntry(scope, ids[2])).toMatchObject({
    tags: ["Long walks"],
    version: entries[2].version + 2,
  });
  expect(await changed({ action: "star" })).toBe(3);
  expect(await changed({ action: "move", journalId: journals[0] })).toBe(3);
  expect(await titlesOf(scope, { journal: "One", starred: true })).toHaveLength(4);
  expect(await changed({ action: "restore" })).toBe(1);
  expect(await changed({ action: "trash" })).toBe(5);
  expect(await titlesOf(scope)).toEqual([]);
});

test("any change to any of them is undone whole", async () => {
  const { scope, ids, journals } = await filled();
  const state = async () => {
    const all = await Promise.all(ids.map((id) => getEntry(scope, id)));
    const lower = (names) => names.map((name) => name.toLowerCase());
    return all.map(
      (one) => one && [one.content, lower(one.tags), lower(one.pickedTags), one.journalId, one.starred],
    );
  };
  const before = await state();
  const changes = fc.record({
    ids: fc.subarray(ids),
    action: fc.constantFrom(...BULK_ACTIONS, "untag"),
    tag: fc.constantFrom("trip", "sea"),
    journalId: fc.constantFrom(...journals),
  });
  await fc.assert(
    fc.asyncProperty(changes, async (input) => {
      const outcome = valueOf(await changeEntries(scope, input));
      expect(await undo(scope, outcome)).toBe(outcome.changed);
      expect(await state()).toEqual(before);
    }),
    { numRuns: 60 },
  );
  expect(valueOf(await listVersions(scope, ids[1], {})).items).toEqual([]);
});

test("an undo leaves a text that was written since, and an open editor is told that it is behind", async () => {
  const { scope, ids, entries } = await filled();
  const outcome = valueOf(await changeEntries(scope, { ids, action: "untag", tag: "trip" }));
  expect((await updateEntry(scope, ids[1], { version: entries[1].version, title: "Old" })).kind).toBe(
    "stale",
  );
  await change(scope, entries[1], { content: "Written since" });
  await undo(scope, outcome);
  expect((await getEntry(scope, ids[1])).content).toBe("Written since");
});

test("bad input is refused by name, and changes nothing", async () => {
  const { scope, ids } = await filled();
  await change(scope, { id: ids[0] }, { tags: Array.from({ length: 200 }, (_, at) => `t${at}`) });
  for (const [input, field] of [
    [{ action: "tag" }, "tag"],
    [{ action: "tag", tag: " " }, "tag"],
    [{ action: "tag", tag: "a, b" }, "tag"],
    [{ action: "tag", tag: "more" }, "tag"],
    [{ action: "move" }, "journalId"],
    [{ action: "revert" }, "action"],
    [{ action: "star", ids: "all" }, "ids"],
    [{ action: "star", ids: Array(20_001).fill(ids[0]) }, "ids"],
  ])
    expect(Object.keys((await changeEntries(scope, { ids, ...input })).fields)).toEqual([field]);
  expect(await titlesOf(scope, { tag: "more" })).toEqual([]);
});

test("another user's entries and journals count for nothing", async () => {
  const [{ scope, ids, journals }, other] = [await filled(), await someone()];
  const read = () => Promise.all(ids.map((id) => getEntry(scope, id)));
  const outcome = valueOf(await changeEntries(scope, { ids, action: "untag", tag: "trip" }));
  const [before, own] = [await read(), await write(other, "Mine")];
  for (const action of BULK_ACTIONS)
    expect(
      valueOf(await changeEntries(other, { ids, action, tag: "sea", journalId: own.journalId })).changed,
    ).toBe(0);
  expect(await undo(other, outcome)).toBe(0);
  expect((await changeEntries(other, { ids: [own.id], action: "move", journalId: journals[0] })).kind).toBe(
    "invalid",
  );
  expect(valueOf(await selectedIds(other, new URLSearchParams("all=")))).toEqual([own.id]);
  expect((await selectedIds(other, new URLSearchParams("all=trash"))).kind).toBe("invalid");
  expect(await read()).toEqual(before);
});
