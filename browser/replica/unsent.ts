// What is unsent: settling what waits for its writer, and locking it all away when the device is wiped.
import type { Draft } from "../drafts/draft";
import { bestCopyOf } from "./files";
import { versioned, withDraft } from "./row";
import type { Store } from "./store";
import type { Change, Upload } from "./tables";
import { fileOfUpload, keepUpload, listUploads } from "./uploads";

/** The first box of a rescue. One more follows for each of its files. */
export interface Rescue {
  restores: string[];
  drafts: Draft[];
  trashes: string[];
  files: Pick<Upload, "media" | "name">[];
}

/** Lets held entries go to the server, with the best copies that the device has of any photos that the server has lost. */
export async function release(store: Store, ids: string[]): Promise<void> {
  for (const { id, hold, media = [], draft } of await store.rows(ids))
    for (const one of hold ? media : []) {
      const isSealed = store.cards.get(id)?.isSealed ?? false;
      const blob =
        (await bestCopyOf(store, one.id)) ??
        (await store.vault?.keptCopyOf(id, draft?.writing.journalId ?? "", one));
      const upload = {
        media: one,
        name: "name" in one ? one.name : "A photo",
        since: new Date().toISOString(),
      };
      if (blob) await keepUpload(store, upload, blob, isSealed || store.isInMemory);
    }
  if (ids.some((id) => store.cards.get(id)?.isSealed)) await store.vault?.putBackKeys();
  await store.update(ids, ({ rows, put }) => {
    for (const row of rows.values())
      if (row.hold) put({ ...row, hold: undefined, restores: row.hold.kind === "deleted" || row.restores });
  });
}

export function discard(store: Store, ids: string[]): Promise<void> {
  return store.update(ids, ({ rows, put }) => {
    for (const row of rows.values())
      if (row.hold)
        put(
          versioned(
            row,
            withDraft({ ...row, restores: undefined, trashedAt: undefined, overlaps: undefined }, undefined),
          ),
        );
  });
}

/** What is unsent and encrypted, as it is stored. The server must never hold a key to that. */
export async function sealedUnsent({ tables, meta }: Store): Promise<Change[]> {
  const [rows, ids] = [await tables.get("rows", meta.sealedUnsent), await tables.keys("uploads")];
  const uploads = await tables.get("uploads", ids);
  return [
    ...meta.sealedUnsent.map((id, at): Change => ["rows", id, rows[at]]),
    ...ids.flatMap((id, at): Change[] =>
      uploads[at] && "cipher" in uploads[at] ? [["uploads", id, uploads[at]]] : [],
    ),
  ];
}

/** What is plain, as age files that only the key that the server keeps can open. None if nothing is unsent. */
export async function boxUnsent(store: Store, otherDrafts: Draft[]): Promise<Uint8Array[]> {
  await store.catchUp();
  const rows = await store.rows(
    [...store.cards.values()].flatMap(({ id, unsent, isSealed }) => (unsent && !isSealed ? id : [])),
  );
  const uploads = (await listUploads(store)).filter(({ isSealed }) => !isSealed);
  const rescue: Rescue = {
    restores: rows.flatMap(({ id, restores }) => (restores ? id : [])),
    drafts: [...rows.flatMap(({ draft }) => draft ?? []), ...otherDrafts],
    trashes: rows.flatMap(({ id, trashedAt }) => (trashedAt ? id : [])),
    files: uploads.map(({ media, name }) => ({ media, name })),
  };
  if (rows.length + otherDrafts.length === 0) return [];

  const { Encrypter } = await import("age-encryption");
  const boxes = [];
  const files = await Promise.all(
    uploads.map(async ({ media }) => (await fileOfUpload(store, media.id)) ?? new Blob()),
  );
  for (const blob of [new Blob([JSON.stringify(rescue)]), ...files]) {
    const encrypter = new Encrypter();
    encrypter.addRecipient(store.meta.rescueTo);
    boxes.push(await encrypter.encrypt(new Uint8Array(await blob.arrayBuffer())));
  }
  return boxes;
}
