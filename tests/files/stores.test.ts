import { collect } from "@/core/formats/files/bytes";
import { LOCKS } from "@/db/locks";
import { inSnapshot } from "@/db/snapshot";
import { addAttachment, putAttachment } from "@/domain/files/attachments";
import { getUsage } from "@/domain/files/quota";
import { dropFile, openFile } from "@/domain/files/storage";
import { movePieces, sweepObjects, tendObjects } from "@/domain/files/stores/administration";
import { knownBucket } from "@/runtime/bucket-settings";
import { configure } from "@/runtime/settings";
import { adoptBucket } from "@/server/bucket";
import { replaceSecret } from "@/server/secrets";
import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { someone, valueOf } from "../support/accounts";
import { startBucket } from "../support/bucket";
import { SETTINGS, sql, useDatabase } from "../support/database";
import { fillOwnedTables } from "../support/diary";
import { exported } from "../support/imports";
import { unzip } from "../support/zip";

useDatabase();

const TABLES = ["photo_files", "file_chunks", "book_file_chunks", "book_pictures"];
const FILM = randomBytes(2 ** 20 + 1000);

async function withBucket() {
  const [bucket, dataDir] = [await startBucket(), mkdtempSync(path.join(tmpdir(), "commonplace-"))];
  onTestFinished(() => (bucket.stop(), rmSync(dataDir, { recursive: true })));
  replaceSecret(dataDir, "bucket", JSON.stringify(bucket.settings));
  const use = (isUsed) => configure({ ...SETTINGS, dataDir, bucket: isUsed ? bucket.settings : undefined });
  use(true);
  return { bucket, use, dataDir };
}

const pieces = () => sql(TABLES.map((table) => `select object_key as key from ${table}`).join(" union all "));
const named = async () => (await pieces()).map(({ key }) => key).sort();
const addFilm = async (scope) =>
  valueOf(await addAttachment(scope, {}, { chunks: [FILM], size: FILM.length }));
const isWhole = async (scope, file) => (await collect(openFile(scope, file).all())).equals(FILM);
const sweepNow = () => sql("update loose_objects set sweep_after = now()").then(() => sweepObjects());
/** A sweep gives way to an export, whose lock goes only with its connection, a moment after its last byte. */
const sweepAll = () => sql("select pg_advisory_xact_lock($1)", [LOCKS.objects]).then(sweepNow);

test("every kind of file goes to the bucket, moves either way unchanged, and goes with its account", async () => {
  const [{ bucket, use }, scope] = [await withBucket(), await someone()];
  await fillOwnedTables(scope);
  const film = valueOf(await putAttachment(scope, crypto.randomUUID(), {}, { chunks: [FILM], size: 0 }));
  expect(await collect(openFile(scope, film).range(2 ** 19 - 5, 2 ** 19 + 5))).toEqual(
    FILM.subarray(2 ** 19 - 5, 2 ** 19 + 5),
  );
  await expect(collect(openFile(await someone(), film).all())).rejects.toThrow("no longer there");
  await sweepAll();
  expect([...bucket.objects.keys()].sort()).toEqual(await named());

  const state = async () => [
    Object.entries(await unzip(await exported(scope, {}))).filter(([name]) => !name.endsWith(".json")),
    await getUsage(scope),
  ];
  const before = await state();
  use(false);
  expect(await movePieces("all")).toMatchObject({ pieces: bucket.objects.size, lost: 0 });
  await sweepAll();
  expect([bucket.objects.size, await state()]).toEqual([0, before]);
  use(true);
  await movePieces("all");
  expect([[...bucket.objects.keys()].sort(), await state()]).toEqual([await named(), before]);

  await sql("delete from users");
  await sweepAll();
  expect([bucket.objects.size, await sql("select from loose_objects")]).toEqual([0, []]);
});

test("while the store is down, a file waits in the database, and it goes over afterwards", async () => {
  const [{ bucket }, scope] = [await withBucket(), await someone()];
  const earlier = await addFilm(scope);
  bucket.isDown = true;
  const film = await addFilm(scope);
  expect(await isWhole(scope, film)).toBe(true);
  await expect(isWhole(scope, earlier)).rejects.toMatchObject({ name: "StoreFailure", isLost: false });
  await expect(tendObjects()).rejects.toThrow("503");
  bucket.isDown = false;
  await tendObjects();
  expect([await named(), await isWhole(scope, film)]).toEqual([[...bucket.objects.keys()].sort(), true]);
});

test("a move that is stopped goes on, leaves alone what is deleted meanwhile, and keeps what does not come back whole", async () => {
  const [{ bucket, use }, scope] = [await withBucket(), await someone()];
  use(false);
  const [gone, film] = [await addFilm(scope), await addFilm(scope)];
  use(true);
  bucket.onCall = async (method) => {
    if (method === "GET")
      for (const key of bucket.objects.keys()) bucket.objects.set(key, Buffer.from("other"));
  };
  await expect(movePieces("all")).rejects.toThrow("damaged");
  expect(await named()).toEqual(Array(6).fill(null));

  const stopping = new AbortController();
  bucket.onCall = () => dropFile(scope, gone.id).then(() => stopping.abort());
  expect((await movePieces("all", stopping.signal)).pieces).toBe(0);
  expect((await movePieces("all")).pieces).toBe(3);
  await sweepAll();
  expect([await named(), await isWhole(scope, film)]).toEqual([[...bucket.objects.keys()].sort(), true]);

  bucket.objects.delete((await named())[0]);
  use(false);
  expect(await movePieces("all")).toMatchObject({ pieces: 2, lost: 1 });
});

test("no object is swept under an export, and no row comes to name one that is being swept", async () => {
  const [{ bucket }, scope] = [await withBucket(), await someone()];
  const film = await addFilm(scope);
  await inSnapshot(scope, async (moment) => {
    await getUsage(moment);
    await dropFile(scope, film.id);
    await sweepNow();
    expect(await isWhole(moment, film)).toBe(true);
  });

  bucket.onCall = async () => void (await sql("update loose_objects set is_being_swept = true"));
  await expect(addFilm(scope)).rejects.toThrow("23503");
  expect(await pieces()).toEqual([]);
});

test("settings that lead to another bucket are not taken, and those that lead to the same files are", async () => {
  const [{ bucket, dataDir }, other, scope] = [await withBucket(), await startBucket(), await someone()];
  onTestFinished(other.stop);
  await addFilm(scope);
  const remembered = () => knownBucket({ dataDir }).endpoint;
  configure({ ...SETTINGS, dataDir, bucket: other.settings });
  expect([await adoptBucket(), remembered()]).toEqual([
    expect.stringContaining(bucket.settings.endpoint),
    bucket.settings.endpoint,
  ]);
  other.objects = bucket.objects;
  expect([await adoptBucket(), remembered()]).toEqual([undefined, other.settings.endpoint]);
});
