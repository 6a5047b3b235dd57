import { createBook, deleteBook, updateBook } from "@/domain/books";
import { createEntry } from "@/domain/entries";
import { addAttachment } from "@/domain/files/attachments";
import { getUsage, totalOf } from "@/domain/files/quota";
import { addPhoto } from "@/domain/photos";
import { configure } from "@/runtime/settings";
import { beforeEach, expect, test } from "vitest";
import { someone, valueOf } from "../support/accounts";
import { SETTINGS, sql, useDatabase } from "../support/database";
import { exported, importFile } from "../support/imports";
import { picture } from "../support/pictures";
import { zipOf } from "../support/zip";

useDatabase();

const MEGABYTE = 2 ** 20;
beforeEach(() => configure({ ...SETTINGS, quotaBytes: 3 * MEGABYTE }));

const send = (scope, bytes, size = bytes) =>
  addAttachment(scope, {}, { chunks: [Buffer.alloc(bytes, 1)], size });
const outcomeOf = (work) =>
  work.then(
    ({ kind }) => kind,
    ({ name }) => name,
  );

test.each(["announced", "not announced"])(
  "uploads that race never pass it, when their size is %s",
  async (how) => {
    const scope = await someone();
    const ends = await Promise.all(
      Array.from({ length: 8 }, () => outcomeOf(send(scope, MEGABYTE, how === "announced" ? MEGABYTE : 0))),
    );
    const taken = ends.filter((end) => end === "ok").length;
    expect(taken).toBeLessThanOrEqual(3);
    if (how === "announced") expect(taken).toBe(3);
    expect(ends.filter((end) => end !== "ok")).toEqual(Array(8 - taken).fill("OverQuota"));
    expect(await getUsage(scope)).toEqual({ writing: 0, photos: 0, files: taken * MEGABYTE, books: 0 });
    expect(await sql("select from file_chunks")).toHaveLength(2 * taken);
  },
);

test("a full account takes no file, book or import, and still writes, exports and deletes; others are not touched", async () => {
  const [scope, other] = [await someone(), await someone()];
  const book = valueOf(
    await createBook(scope, { title: "Long", content: { fullText: "Word. ".repeat(5000) } }),
  );
  valueOf(await send(scope, 3 * MEGABYTE - 30_000));
  valueOf(await createEntry(scope, { content: "One more line." }));
  expect(totalOf(await getUsage(scope))).toBe(3 * MEGABYTE + 14);

  const photo = await picture().png().toBuffer();
  for (const refused of [
    () => send(scope, 1),
    () => addPhoto(scope, photo),
    () => createBook(scope, { title: "Another" }),
    () => createBook(scope, { title: "By a worker" }, { bytes: Buffer.from("Some words.") }),
    () => importFile(scope, "date,text\n2020-01-01,Rain"),
  ])
    await expect(refused()).rejects.toMatchObject({
      name: "OverQuota",
      message: expect.stringContaining("3.0 MB"),
    });

  expect(totalOf(await getUsage(other))).toBe(0);
  valueOf(await addPhoto(other, photo));
  expect((await getUsage(other)).photos).toBeGreaterThan(photo.length);
  valueOf(await updateBook(scope, book.id, { title: "Renamed" }));
  expect((await exported(scope, {})).length).toBeGreaterThan(0);
  valueOf(await deleteBook(scope, book.id));
  valueOf(await addPhoto(scope, photo));
});

test("an import that outgrows it stops with the reason, drops no file quietly, and goes on when there is room", async () => {
  const scope = await someone();
  const file = await zipOf({
    "2020-01-01.md": "![[a.bin]] ![[b.bin]]",
    "a.bin": "a".repeat(2 * MEGABYTE),
    "b.bin": "b".repeat(2 * MEGABYTE),
  });
  expect(await importFile(scope, file)).toMatchObject({
    status: "failed",
    imported: 0,
    error: expect.stringContaining("no room"),
  });
  expect(totalOf(await getUsage(scope))).toBe(0);
  configure({ ...SETTINGS, quotaBytes: 5 * MEGABYTE });
  expect(await importFile(scope, file)).toMatchObject({ status: "done", imported: 1, attachments: 2 });
});
