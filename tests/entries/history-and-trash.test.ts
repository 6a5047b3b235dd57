import { beforeEach, describe, expect, test } from "vitest";
import * as diary from "@/domain/entries";
import { addPhoto, getPhoto, getPhotoFile, listPhotos } from "@/domain/photos";
import { prune } from "@/domain/upkeep/prune";
import { someone, valueOf } from "../support/accounts";
import { sql, useDatabase } from "../support/database";
import { picture } from "../support/pictures";

useDatabase();

let scope, entry;
beforeEach(async () => {
  scope = await someone();
  entry = await write("It rained");
});

const write = async (content) =>
  valueOf(await diary.createEntry(scope, { title: "Monday", content, sitting: "first" })).entry;
const save = async (content, sitting = "first", more = {}) =>
  (entry = valueOf(
    await diary.updateEntry(scope, entry.id, { version: entry.version, content, sitting, ...more }),
  ));
const versions = async (asker = scope) => valueOf(await diary.listVersions(asker, entry.id, {})).items;
const history = async () => (await versions()).map(({ content }) => content);
const upload = async (entryId?) => valueOf(await addPhoto(scope, await picture().png().toBuffer(), entryId));
const ids = (result) => valueOf(result).items.map(({ id }) => id);

describe("history", () => {
  test("has one version for each sitting, which a long pause also ends", async () => {
    for (const text of ["It rained all", "It rained all day"]) await save(text);
    expect(await history()).toEqual([]);
    for (const text of ["It rained all day.", "It rained all day. Then"]) await save(text, "second");
    await sql("update entries set updated_at = now() - interval '11 minutes'");
    await save("It rained all day. Then sun.", "second");
    expect(await history()).toEqual(["It rained all day. Then", "It rained all day"]);
  });

  test.each(["", "x"])("keeps a text that was selected and replaced by %j", async (text) => {
    await save(text);
    expect(await history()).toEqual(["It rained"]);
  });

  test("keeps a text that a held key eats slowly, once", async () => {
    const long = `It rained${" and rained".repeat(100)}`;
    await save(long);
    for (const length of [1000, 900, 800]) await save(long.slice(0, length));
    expect(await history()).toEqual([long]);
  });

  test("restoring a version keeps the one it replaces", async () => {
    await save("It rained, I think", "second", { title: "Tuesday" });
    const restored = valueOf(await diary.restoreVersion(scope, entry.id, (await versions())[0].id));
    expect(restored).toMatchObject({ title: "Monday", content: "It rained", version: 3 });
    expect(await history()).toEqual(["It rained, I think", "It rained"]);
  });
});

describe("the trash", () => {
  test("hides an entry and its photos, refuses changes to it, and gives it back whole", async () => {
    const photo = await upload(entry.id);
    valueOf(await diary.trashEntry(scope, entry.id));
    expect([ids(await diary.listEntries(scope, {})), ids(await listPhotos(scope, {}))]).toEqual([[], []]);
    expect((await diary.createEntry(scope, { id: entry.id, content: "Again" })).kind).toBe("missing");
    expect(valueOf(await diary.listTrash(scope, {})).items).toMatchObject([{ id: entry.id, daysLeft: 30 }]);
    expect(valueOf(await diary.restoreEntry(scope, entry.id))).toEqual({ ...entry, photos: [photo] });
  });

  test("deleting forever takes the history and photos, but no photo that another entry shows", async () => {
    const [own, shared] = [await upload(), await upload()];
    await save(`![](${own.url}) ![](${shared.url})`);
    await save("No photos now", "second");
    await write(`![](${shared.url})`);

    expect((await diary.deleteForever(scope, entry.id)).kind).toBe("missing");
    await diary.trashEntry(scope, entry.id);
    valueOf(await diary.deleteForever(scope, entry.id));
    expect(await sql("select from entry_versions")).toEqual([]);
    expect(await sql("select distinct photo_id as id from photo_files")).toEqual([{ id: shared.id }]);
  });

  test("is emptied after 30 days and not before, and nothing else is touched", async () => {
    const kept = await write("Kept");
    const [, keptPhoto] = [await upload(entry.id), await upload(kept.id), await upload()];
    await diary.trashEntry(scope, entry.id);
    const remainingAfter = async (age) => {
      await sql("update entries set deleted_at = now() - $1::interval where deleted_at is not null", [age]);
      await sql("update photos set created_at = now() - $1::interval", [age]);
      await prune();
      return sql("select id from entries union all select id from photos");
    };
    expect(await remainingAfter("29 days 23:59")).toHaveLength(5);
    expect(await remainingAfter("30 days 1 second")).toEqual([{ id: kept.id }, { id: keptPhoto.id }]);
  });
});

describe("an entry's photos", () => {
  test("follow its text, and come back with a version", async () => {
    const photo = await upload();
    expect((await save(`![](${photo.url})`)).photos).toEqual([photo]);
    expect((await save("Gone", "second")).photos).toEqual([]);
    expect(valueOf(await diary.restoreVersion(scope, entry.id, (await versions())[0].id)).photos).toEqual([
      photo,
    ]);
  });

  test("one that is attached leaves the version alone, and may be all there is", async () => {
    const photo = await upload(entry.id);
    expect(await save("", "first", { title: "" })).toMatchObject({ version: 2, photos: [photo] });
  });
});

describe.each(["enable", "disable"])("another user, with row-level security set to %s", (state) => {
  const tables = ["entries", "entry_versions", "photos", "photo_files", "entry_photos", "write_receipts"];
  const setSecurity = (to) =>
    sql(tables.map((name) => `alter table ${name} ${to} row level security`).join(";"));
  const missing = { kind: "missing" };
  let other;
  beforeEach(async () => {
    await setSecurity(state);
    other = await someone();
    return () => setSecurity("enable");
  });

  test("reaches no version, not even through an entry of their own", async () => {
    await save("Changed", "second");
    const [version] = await versions();
    const own = valueOf(await diary.createEntry(other, { content: "Mine" })).entry;
    expect(await versions(other)).toEqual([]);
    for (const id of [entry.id, own.id])
      expect(await diary.restoreVersion(other, id, version.id)).toEqual(missing);
  });

  test("gets no receipt for a write", async () => {
    await save("Changed", "second", { write: 7 });
    expect(await diary.getReceipt(scope, "second")).toEqual({ write: 7, version: 2 });
    expect(await diary.getReceipt(other, "second")).toEqual({ write: 0, version: 0 });
  });

  test("reaches nothing in the trash", async () => {
    await diary.trashEntry(scope, entry.id);
    expect(ids(await diary.listTrash(other, {}))).toEqual([]);
    expect(await diary.getTrashedEntry(other, entry.id)).toBeUndefined();
    expect(await diary.restoreEntry(other, entry.id)).toEqual(missing);
    expect(await diary.deleteForever(other, entry.id)).toEqual(missing);
    expect(ids(await diary.listTrash(scope, {}))).toEqual([entry.id]);
  });

  test("can neither see a photo, nor show it in their own entry, nor add one", async () => {
    const photo = await upload(entry.id);
    expect(ids(await listPhotos(other, {}))).toEqual([]);
    expect(await getPhoto(other, photo.id)).toBeUndefined();
    expect(await getPhotoFile(other, photo.id, {})).toEqual(missing);
    expect(valueOf(await diary.createEntry(other, { content: `![](${photo.url})` })).entry.photos).toEqual(
      [],
    );
    expect(await addPhoto(other, await picture().png().toBuffer(), entry.id)).toEqual(missing);
  });
});
