import { expect, test } from "vitest";
import { createBook, getBook } from "@/domain/books";
import {
  deleteForever,
  getEntry,
  listVersions,
  restoreEntry,
  trashEntry,
  deleteLabel,
  mergeTag,
  renameLabel,
} from "@/domain/entries";
import { listLabels } from "@/domain/labels";
import { someone, valueOf } from "../support/accounts";
import { dumpDatabase, useDatabase } from "../support/database";
import { change, titlesOf, write } from "../support/entries";

useDatabase();

const tagsOf = async (scope) =>
  Object.fromEntries(valueOf(await listLabels(scope, "tags", {})).items.map((tag) => [tag.name, tag]));

test("an inline tag follows the text and leaves nothing behind, and a picked one stays", async () => {
  const scope = await someone();
  const entry = await write(scope, { content: "#tr", tags: ["Kept"] });
  const typed = await change(scope, entry, { content: "#trip #kept" });
  expect(typed).toMatchObject({ tags: ["Kept", "trip"], pickedTags: ["Kept"] });
  expect(Object.keys(await tagsOf(scope))).toEqual(["Kept", "trip"]);
  await change(scope, entry, { tags: [...typed.tags, "more"] });
  expect((await change(scope, entry, { content: "Plain." })).tags).toEqual(["Kept", "more"]);
});

test("deleting an entry for ever takes the tags that only it had", async () => {
  const scope = await someone();
  await createBook(scope, { title: "Book", tags: ["shared"] });
  const { id } = await write(scope, "#shared #embarrassing");
  await trashEntry(scope, id);
  await deleteForever(scope, id);
  expect(Object.keys(await tagsOf(scope))).toEqual(["shared"]);
  expect(await dumpDatabase()).not.toContain("embarrassing");
});

test("renaming respells the text, in the trash too, and keeps the old text in the history", async () => {
  const scope = await someone();
  const [inline, trashed] = [await write(scope, "A #Trip, not `#trip`."), await write(scope, "#trip")];
  await write(scope, { title: "picked", tags: ["trip"] });
  await trashEntry(scope, trashed.id);
  const { id } = (await tagsOf(scope)).Trip;
  valueOf(await renameLabel(scope, "tags", id, { name: "voyage" }));

  expect(await getEntry(scope, inline.id)).toMatchObject({
    content: "A #voyage, not `#trip`.",
    version: 2,
    pickedTags: [],
  });
  expect(valueOf(await listVersions(scope, inline.id, {})).items[0].content).toBe(inline.content);
  expect(valueOf(await restoreEntry(scope, trashed.id)).content).toBe("#voyage");
  expect(await titlesOf(scope, { q: "voyage" })).toContain("picked");

  valueOf(await renameLabel(scope, "tags", id, { name: "long way" }));
  expect(await getEntry(scope, inline.id)).toMatchObject({
    content: "A voyage, not `#trip`.",
    pickedTags: ["long way"],
  });
  expect(await tagsOf(scope)).toMatchObject({ "long way": { id, entryCount: 3 } });
});

test("merging moves entries and books, and deleting keeps both", async () => {
  const scope = await someone();
  const book = valueOf(await createBook(scope, { title: "Book", tags: ["old"] }));
  const entry = await write(scope, { content: "#old and #new", tags: ["old"] });
  const tags = await tagsOf(scope);
  expect((await mergeTag(scope, tags.old.id, { into: "old" })).fields).toHaveProperty("into");
  expect(valueOf(await mergeTag(scope, tags.old.id, { into: "NEW" }))).toBe(tags.new.id);
  expect(await getEntry(scope, entry.id)).toMatchObject({
    content: "#new and #new",
    tags: ["new"],
    pickedTags: ["new"],
  });
  expect((await getBook(scope, book.id)).tags).toEqual(["new"]);

  valueOf(await deleteLabel(scope, "tags", tags.new.id));
  expect(await getEntry(scope, entry.id)).toMatchObject({ content: "new and new", tags: [] });
  expect(await tagsOf(scope)).toEqual({});
});

test("another user can merge neither from nor into a tag, and their rename leaves it alone", async () => {
  const [owner, other] = [await someone(), await someone()];
  const entry = await write(owner, "#shared #secret");
  await write(other, "#shared");
  const theirs = (await tagsOf(other)).shared.id;
  expect((await mergeTag(other, (await tagsOf(owner)).secret.id, { into: "shared" })).kind).toBe("missing");
  expect((await mergeTag(other, theirs, { into: "secret" })).kind).toBe("invalid");
  valueOf(await renameLabel(other, "tags", theirs, { name: "secret" }));
  expect(await getEntry(owner, entry.id)).toEqual(entry);
});
