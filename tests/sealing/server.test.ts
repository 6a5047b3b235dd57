import { Key } from "@/core/sealing/box";
import { openEntry } from "@/core/sealing/entry-box";
import { openJournalKey } from "@/core/sealing/keys";
import { changeEntries, createEntry, getEntry, isSealedId, updateEntry } from "@/domain/entries";
import { undoImport } from "@/domain/imports";
import { createJournal, deleteJournal, listJournals } from "@/domain/journals";
import { addPhoto } from "@/domain/photos";
import * as sealed from "@/domain/sealed";
import { prune } from "@/domain/upkeep/prune";
import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { someone, valueOf } from "../support/accounts";
import { BOXED, quickKeyring } from "../support/boxes";
import { sql, useDatabase } from "../support/database";
import { change, titlesOf, write } from "../support/entries";
import { exported, importFile } from "../support/imports";
import { picture } from "../support/pictures";
import { feedOf } from "../support/replicas";
import { sealingFor } from "../support/sealing";
import { unzip, zipOf } from "../support/zip";

useDatabase();

const countOf = async (table) => (await sql(`select from ${table}`)).length;
const versionsOf = async (scope, id) => valueOf(await sealed.listSealedVersions(scope, id, {})).items;
async function boxesOf(scope) {
  const records = [];
  for await (const { changes } of feedOf(scope))
    records.push(...changes.flatMap(({ kind, record }) => (kind === "entry" && record?.box ? record : [])));
  return records;
}

test("plain calls leave a sealed entry out, and refuse plain text for it or for its journal", async () => {
  const { scope, journalId, put } = await sealingFor(await someone());
  const [{ id }, plain] = [valueOf(await put()), await write(scope, { title: "Plain" })];
  expect([await titlesOf(scope), await getEntry(scope, id), await isSealedId(scope, id)]).toEqual([
    ["Plain"],
    undefined,
    true,
  ]);
  for (const result of [
    await createEntry(scope, { id, content: "Over it" }),
    await createEntry(scope, { journalId, content: "Into it", sitting: "editor" }),
    await updateEntry(scope, id, { version: 1, content: "Over it" }),
    await updateEntry(scope, plain.id, { version: 1, journalId, sitting: "editor" }),
    await changeEntries(scope, { ids: [plain.id], action: "move", journalId }),
  ])
    expect(result).toMatchObject({ kind: "forbidden", isSealed: true });
  await importFile(scope, "date,journal,text\n2020-01-01,Private,Imported");
  expect(await sealed.countPlainEntries(scope, journalId)).toBe(0);
  expect((await listJournals(scope)).map(({ name }) => name)).toContain("Private (not sealed)");
});

test("sealing the default journal makes a plain one the default, and a second key is not taken", async () => {
  const { scope, proof, journalId, boxOf } = await sealingFor(await someone());
  const [first, before] = await listJournals(scope);
  const key = await boxOf(journalId, 1);
  expect(valueOf(await sealed.sealJournal(scope, journalId, { key, proof }))).toEqual(before);
  valueOf(await sealed.sealJournal(scope, first.id, { key, proof }));
  expect(await listJournals(scope)).toMatchObject([
    { name: "Not sealed", isDefault: true, seal: null },
    { name: "Journal", isDefault: false, seal: { isDefault: true } },
    before,
  ]);
  expect((await write(scope, "By a script")).journalId).toBe((await listJournals(scope))[0].id);
});

test("a plain entry goes only with all of its history and photos, and leaves nothing behind", async () => {
  const { scope, proof, journalId, put, putFile, boxOf } = await sealingFor(await someone());
  const { id } = await write(scope, { content: "One #only", sitting: "a" });
  await change(scope, { id }, { content: "Two #only", sitting: "b" });
  const photo = valueOf(await addPhoto(scope, await picture().png().toBuffer(), id));
  const move = { id, version: 2, replaces: true, proof, media: [photo.id], files: [await putFile()] };

  expect((await put(move)).fields.replaces).toEqual(["would leave some of the history behind"]);
  valueOf(
    await sealed.addSealedVersions(scope, id, {
      journalId,
      versions: [{ version: 1, box: await boxOf(id, 1), savedAt: BOXED.updatedAt }],
    }),
  );
  for (const wrong of [{ media: [] }, { files: [randomUUID()] }])
    expect((await put({ ...move, ...wrong })).fields.replaces).toEqual([
      "would leave a photo or a file behind",
    ]);
  for (const wrong of [{ version: 1 }, { replaces: false }])
    expect((await put({ ...move, ...wrong })).kind).toBe("stale");
  expect(valueOf(await put(move)).version).toBe(3);
  for (const table of ["entries", "entry_words", "entry_versions", "tags", "photos", "photo_files"])
    expect(await countOf(table), table).toBe(0);
  expect(await versionsOf(scope, id)).toHaveLength(1);
});

test("the log-in alone destroys no box and no key", async () => {
  const { scope, keyring, proof, journalId, put, boxOf } = await sealingFor(await someone());
  const { id } = valueOf(await put());
  const [{ box }] = await sql(
    "select translate(encode(box, 'base64'), e'\n', '') as box from sealed_entries",
  );
  const other = valueOf(await createJournal(scope, { name: "Other" }));
  const unsealed = { entry: { ...BOXED, journalId: other.id, version: 1 }, history: [], media: [] };
  for (const result of [
    await sealed.putKeyring(scope, { ...keyring, key: await boxOf(id, 1), proof: "guess" }),
    await sealed.deleteKeyring(scope),
    await sealed.sealJournal(scope, other.id, { key: await boxOf(id, 1), proof: "guess" }),
    await sealed.unsealEntry(scope, id, { ...unsealed, proof: "guess" }),
  ])
    expect(result.kind).toBe("forbidden");

  await sql("update sealed_entries set updated_at = now() - interval '11 minutes'");
  valueOf(await put({ id, version: 1, content: "Junk", keep: false }));
  valueOf(
    await sealed.addSealedVersions(scope, id, {
      journalId,
      versions: [{ version: 1, box: await boxOf(id, 1, "Junk"), savedAt: BOXED.updatedAt }],
    }),
  );
  expect(await versionsOf(scope, id)).toMatchObject([{ box }]);
  valueOf(await sealed.trashSealedEntry(scope, id));
  expect((await sealed.eraseSealedEntry(scope, id, { proof: "guess" })).kind).toBe("forbidden");
  valueOf(await sealed.eraseSealedEntry(scope, id, { proof }));
  expect([await countOf("sealed_entries"), await countOf("sealed_versions")]).toEqual([0, 0]);
});

test("a deleted journal and a replaced key wait 30 days, and restoring an entry brings the journal back", async () => {
  const { scope, keyring, proof, journalId, put, putFile } = await sealingFor(await someone());
  const { id } = valueOf(await put({ files: [await putFile()] }));
  valueOf(await sealed.putKeyring(scope, { ...keyring, proof }));
  const age = async (days) => {
    for (const [table, column] of Object.entries({
      sealed_entries: "deleted_at",
      journals: "deleted_at",
      keyrings: "replaced_at",
      files: "created_at",
    }))
      await sql(`update ${table} set ${column} = ${column} - interval '${days} days'`);
    await prune();
    return Promise.all(
      [
        "sealed_entries",
        "files",
        "keyrings",
        "journals where seal_key is not null",
        "users where has_sealed",
      ].map(countOf),
    );
  };
  expect((await deleteJournal(scope, journalId, (await listJournals(scope))[0].id)).kind).toBe("invalid");
  valueOf(await deleteJournal(scope, journalId, "trash"));
  valueOf(await createJournal(scope, { name: "Private" }));
  expect(await age(29)).toEqual([1, 1, 2, 1, 1]);
  valueOf(await sealed.restoreSealedEntry(scope, id));
  expect((await listJournals(scope)).at(-1)).toMatchObject({ id: journalId, name: "Private 2" });

  valueOf(await deleteJournal(scope, journalId, "trash"));
  expect(await age(31)).toEqual([0, 0, 1, 0, 0]);
  valueOf(await sealed.deleteKeyring(scope));
  valueOf(await sealed.putKeyring(scope, await quickKeyring(await Key.generate())));
});

test("of two that set up at once, one is given the other's keyring", async () => {
  const scope = await someone();
  const results = await Promise.all(
    [1, 2].map(async () => sealed.putKeyring(scope, await quickKeyring(await Key.generate()))),
  );
  const keyring = await sealed.getKeyring(scope);
  expect(results).toEqual(
    expect.arrayContaining([
      { kind: "ok", value: keyring },
      { kind: "stale", current: keyring },
    ]),
  );
});

test("another user can neither read nor change anything sealed", async () => {
  const { scope, journalId, put, putFile, boxOf } = await sealingFor(await someone());
  const [file, plain] = [await putFile(), await write(scope, "Plain")];
  const { id } = valueOf(await put({ files: [file] }));
  const before = await boxesOf(scope);
  const { scope: other, proof, keyring } = await sealingFor(await someone());
  for (const result of [
    await sealed.trashSealedEntry(other, id),
    await sealed.restoreSealedEntry(other, id),
    await sealed.eraseSealedEntry(other, id, { proof }),
    await sealed.unsealEntry(other, id, {}),
    await sealed.listSealedVersions(other, id, {}),
    await sealed.addSealedVersions(other, id, { journalId, versions: [] }),
    await sealed.sealJournal(other, plain.journalId, { key: await boxOf(id, 1), proof, name: "Theirs" }),
  ])
    expect(result.kind).toBe("missing");
  expect((await put({ id, version: 1, as: other })).kind).toBe("invalid");
  for (const query of [{ entry: plain.id }, { journal: plain.journalId }])
    expect(valueOf(await sealed.listPlainSources(other, query))).toEqual({ sources: [], left: 0 });
  expect([
    await sealed.getSealedFile(other, file),
    await isSealedId(other, id),
    await sealed.getKeyring(other),
  ]).toEqual([undefined, false, keyring]);
  expect([
    await sealed.hasSealedSince(other, new Date(0)),
    await sealed.countPlainEntries(other, plain.journalId),
  ]).toEqual([false, 0]);
  expect([await boxesOf(other), await boxesOf(scope)]).toEqual([[], before]);
});

test("what is no age file is refused", async () => {
  const { scope, put } = await sealingFor(await someone());
  expect((await put({ box: btoa("Dear diary") })).fields).toEqual({
    box: ["must be an age file, in base64"],
  });
  const refused = await sealed.putSealedFile(scope, randomUUID(), {
    chunks: [Buffer.from("A photo")],
    size: 7,
  });
  expect([refused.fields, await countOf("files")]).toEqual([{ file: ["is not an age file"] }, 0]);
});

test("the archive brings sealed journals to another account as they are, once", async () => {
  const { scope, account, put, putFile } = await sealingFor(await someone());
  const file = await putFile();
  const [{ id }, trashed] = [valueOf(await put({ files: [file] })), valueOf(await put())];
  valueOf(await put({ id, version: 1, keep: true, content: "Second" }));
  await sealed.trashSealedEntry(scope, trashed.id);
  const archive = await exported(scope, {});

  const heir = { ...(await someone()), hasSealed: true };
  const report = await importFile(heir, archive);
  expect(report).toMatchObject({ status: "done", imported: 2, warnings: [] });
  expect(await importFile(heir, archive)).toMatchObject({ imported: 0, duplicates: 2, warnings: [] });
  const key = await openJournalKey(account, (await listJournals(heir))[1].seal.key);
  const boxes = await boxesOf(heir);
  expect(
    await openEntry(
      key,
      boxes.find(({ deletedAt }) => !deletedAt),
    ),
  ).toMatchObject({ id, content: "Second" });
  expect(await openEntry(key, { id, ...(await versionsOf(heir, id))[0] })).toMatchObject({
    content: "Secret",
  });
  expect(await sealed.getSealedFile(heir, file)).toBeDefined();
  valueOf(await undoImport(heir, report.id));
  expect((await boxesOf(heir)).map(({ deletedAt }) => Boolean(deletedAt))).toEqual([true, true]);

  const stranger = (await sealingFor(await someone())).scope;
  expect(await importFile(stranger, archive)).toMatchObject({
    imported: 0,
    warnings: [expect.stringContaining("this account has other keys")],
  });
  const cut = Object.entries(await unzip(archive)).filter(
    ([name]) => !name.includes(`${trashed.id}.age`) && !name.includes("/files/"),
  );
  expect(await importFile(await someone(), await zipOf(Object.fromEntries(cut)))).toMatchObject({
    imported: 1,
    warnings: { length: 2 },
  });
});

test("a file that is imported again does not bring back in the clear what has been sealed since", async () => {
  const { scope, proof, put } = await sealingFor(await someone());
  const file = "date,text\n2020-01-01,Imported";
  await importFile(scope, file);
  const [{ id }] = await sql("select id from entries");
  valueOf(await put({ id, version: 1, replaces: true, proof }));
  expect(await importFile(scope, file)).toMatchObject({
    imported: 0,
    duplicates: 1,
    warnings: [expect.stringContaining("12:00")],
  });
});
