import { expect, test } from "vitest";
import { createEntry, getEntry, listTrash, updateEntry } from "@/domain/entries";
import { createJournal, deleteJournal, getJournal, listJournals, updateJournal } from "@/domain/journals";
import {
  createTemplate,
  deleteTemplate,
  getTemplate,
  listTemplates,
  updateTemplate,
} from "@/domain/templates";
import { someone, valueOf } from "../support/accounts";
import { useDatabase } from "../support/database";
import { change, write } from "../support/entries";

useDatabase();

const add = async (scope, name, more = {}) => valueOf(await createJournal(scope, { name, ...more }));

test("entries go to the default journal, move, and follow when theirs is deleted", async () => {
  const scope = await someone();
  const [first] = await listJournals(scope);
  const [travel, dreams] = [await add(scope, "Travel", { isDefault: true }), await add(scope, "Dreams")];
  const entry = await write(scope, "Off we go.");
  expect(entry.journalId).toBe(travel.id);
  expect((await createJournal(scope, { name: "TRAVEL" })).fields).toEqual({
    name: ["has already been taken"],
  });

  expect((await deleteJournal(scope, travel.id)).fields).toHaveProperty("moveTo");
  valueOf(await deleteJournal(scope, travel.id, first.id));
  expect((await getEntry(scope, entry.id)).journalId).toBe(first.id);
  expect(await listJournals(scope)).toEqual([first, dreams]);

  await change(scope, entry, { journalId: dreams.id });
  valueOf(await deleteJournal(scope, dreams.id, "trash"));
  expect(valueOf(await listTrash(scope, {})).items).toMatchObject([{ id: entry.id, journalId: first.id }]);
  expect((await deleteJournal(scope, first.id, "trash")).kind).toBe("invalid");
  expect(
    (await write(scope, { content: "Typed on.", journalId: dreams.id, sitting: "editor" })).journalId,
  ).toBe(first.id);
});

test("changes at the same moment leave exactly one default", async () => {
  const scope = await someone();
  const [[first], second] = [await listJournals(scope), await add(scope, "Second")];
  await Promise.all([deleteJournal(scope, first.id, second.id), deleteJournal(scope, second.id, first.id)]);
  await Promise.all(["a", "b", "c"].map((name) => add(scope, name, { isDefault: true })));
  expect((await listJournals(scope)).map(({ isDefault }) => isDefault)).toEqual([true, false, false, false]);
});

test("an entry may be only a mood, of any label", async () => {
  const scope = await someone();
  const entry = await write(scope, { mood: " ok but sleepy\0" });
  expect(entry).toMatchObject({ mood: "ok but sleepy", content: "", starred: false });
  expect((await updateEntry(scope, entry.id, { version: 1, mood: null })).kind).toBe("invalid");
});

test("another user's journal can be neither read, changed nor written in", async () => {
  const [owner, other] = [await someone(), await someone()];
  const [journal, own] = [await add(owner, "Secret"), await add(other, "Own")];
  const entry = await write(other, "Mine.");
  expect(await getJournal(other, journal.id)).toBeUndefined();
  expect((await listJournals(other)).map(({ name }) => name)).toEqual(["Journal", "Own"]);
  expect((await updateJournal(other, journal.id, { name: "Taken" })).kind).toBe("missing");
  expect((await deleteJournal(other, journal.id, own.id)).kind).toBe("missing");
  expect((await deleteJournal(other, own.id, journal.id)).kind).toBe("invalid");
  expect((await createEntry(other, { content: "x", journalId: journal.id })).fields).toHaveProperty(
    "journalId",
  );
  expect((await updateEntry(other, entry.id, { version: 1, journalId: journal.id })).kind).toBe("invalid");
  expect(await getJournal(owner, journal.id)).toEqual(journal);
});

test("a template is its owner's alone to read, change and delete", async () => {
  const [owner, other] = [await someone(), await someone()];
  const { id } = valueOf(await createTemplate(owner, { name: "Evening", content: "## Thanks" }));
  const changes = { name: "Night", content: "## Dreams" };
  expect([await getTemplate(other, id), await listTemplates(other)]).toEqual([undefined, []]);
  expect((await updateTemplate(other, id, changes)).kind).toBe("missing");
  expect((await deleteTemplate(other, id)).kind).toBe("missing");
  valueOf(await updateTemplate(owner, id, changes));
  expect(await listTemplates(owner)).toEqual([{ id, ...changes }]);
  valueOf(await deleteTemplate(owner, id));
  expect(await getTemplate(owner, id)).toBeUndefined();
});
