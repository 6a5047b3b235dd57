import { expect, test } from "vitest";
import { renamedPlace } from "@/core/diary/place";
import { changesBetween } from "@/core/writing/writing";
import { deleteForever, getEntry, trashEntry, updateEntry } from "@/domain/entries";
import { addAttachment } from "@/domain/files/attachments";
import { getFile } from "@/domain/files/storage";
import { prune } from "@/domain/upkeep/prune";
import { someone } from "../support/accounts";
import { sql, useDatabase } from "../support/database";
import { change, write } from "../support/entries";
import { addFile } from "../support/files";
import { FILM, sound } from "../support/media";

useDatabase();

const mp4 = (...tracks) =>
  Buffer.from(
    `\0\0\0\x10ftypisom\0\0\0\0${"-".repeat(2 ** 20)}moov....mvhd${tracks.map((kind) => `hdlr${"\0".repeat(8)}${kind}`)}`,
    "latin1",
  );

test.each([
  ["audio/wav", sound(1)],
  ["video/webm", FILM],
  ["audio/mp4", mp4("soun")],
  ["video/mp4", mp4("soun", "vide")],
  ["application/pdf", Buffer.from("%PDF-1.7")],
  ["application/octet-stream", Buffer.from("<html>")],
])("%s is told from the bytes", async (type, bytes) => {
  expect(await addFile(await someone(), "song.mp3", bytes)).toMatchObject({ type });
});

test("a file follows the texts that show it, and goes with the last entry that has it", async () => {
  const scope = await someone();
  const [file, loose] = [await addFile(scope, "a", FILM), await addFile(scope, "b", FILM)];
  const [first, second] = [await write(scope, `[a](${file.url})`), await write(scope, `[a](${file.url})`)];
  expect([first.attachments, second.attachments]).toEqual([[file], [file]]);
  expect((await change(scope, first, { content: "Without" })).attachments).toEqual([]);

  await sql("update files set created_at = now() - interval '8 days'");
  await prune();
  expect(await getFile(scope, loose.id)).toBeUndefined();
  for (const { id } of [second, first]) {
    expect(await getFile(scope, file.id)).toBeDefined();
    await trashEntry(scope, id);
    await deleteForever(scope, id);
  }
  expect(await sql("select from files union all select from file_chunks")).toEqual([]);
});

test("another user can neither add a file to an entry nor take one by naming it", async () => {
  const [owner, other] = [await someone(), await someone()];
  const entry = await write(owner, "Mine");
  const file = await addFile(owner, "a", FILM, entry.id);
  expect(await addAttachment(other, {}, { chunks: [FILM], size: 0 }, entry.id)).toEqual({ kind: "missing" });
  expect((await write(other, `[a](${file.url})`)).attachments).toEqual([]);
  expect(await getFile(other, file.id)).toBeUndefined();
  expect(await getEntry(owner, entry.id)).toMatchObject({ version: 1, attachments: [file] });
});

test("a place is written, kept through other changes, and refused if it is nowhere", async () => {
  const scope = await someone();
  let entry = await write(scope, { content: "x", place: { name: " Pier ", latitude: 0, longitude: 0 } });
  entry = await change(scope, entry, { content: "y" });
  expect(entry.place).toEqual({ name: "Pier", latitude: 0, longitude: 0 });
  for (const place of [
    { latitude: 91, longitude: 0 },
    { latitude: 1 },
    { latitude: "1", longitude: "1" },
    "Pier",
  ])
    expect(await updateEntry(scope, entry.id, { version: entry.version, place })).toMatchObject({
      kind: "invalid",
    });
  expect((await change(scope, entry, { place: { name: "" } })).place).toBeNull();
});

test("a position stays with a name that is mended, and not with another", () => {
  const paris = { name: "Paris", latitude: 48.9, longitude: 2.4 };
  expect(renamedPlace(paris, "Paris, Marais", [])).toEqual({ ...paris, name: "Paris, Marais" });
  expect(renamedPlace(paris, "Rome", [paris])).toEqual({ name: "Rome" });
});

test("a draft from before places could be written leaves the place alone", () => {
  expect(changesBetween({ content: "a", place: { name: "Pier" } }, { content: "b" })).toEqual({
    content: "b",
  });
});
