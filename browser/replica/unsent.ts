// What is unsent: settling what waits for its writer, and locking it all away when the device is wiped.
import type { Draft } from "../drafts/draft";
import type { Upload } from "./database";
import { bestCopyOf, keepUpload } from "./files";
import { versioned, withDraft } from "./row";
import type { Store } from "./store";

/** The first box of a rescue. One more follows for each of its files. */
export interface Rescue {
  restores: string[];
  drafts: Draft[];
  trashes: string[];
  files: Omit<Upload, "blob" | "since">[];
}

/** Lets held entries go to the server, with the best copies that the device has of any photos that the server has lost. */
export async function release(store: Store, ids: string[]): Promise<void> {
  for (const { hold, media = [] } of await store.rows(ids))
    for (const one of hold ? media : []) {
      const blob = await bestCopyOf(store, one.id);
      if (blob) await keepUpload(store, { media: one, name: "name" in one ? one.name : "A photo", blob });
    }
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

/** As age files, which only the key that the server keeps can open. None if nothing is unsent. */
export async function boxUnsent(store: Store, otherDrafts: Draft[]): Promise<Uint8Array[]> {
  await store.catchUp();
  const rows = await store.rows([...store.cards.values()].flatMap(({ id, unsent }) => (unsent ? id : [])));
  const uploads = await store.connection.run((database) => database.getAll("uploads"));
  const rescue: Rescue = {
    restores: rows.flatMap(({ id, restores }) => (restores ? id : [])),
    drafts: [...rows.flatMap(({ draft }) => draft ?? []), ...otherDrafts],
    trashes: rows.flatMap(({ id, trashedAt }) => (trashedAt ? id : [])),
    files: uploads.map(({ media, name }) => ({ media, name })),
  };
  if (rows.length + otherDrafts.length === 0) return [];

  const { Encrypter } = await import("age-encryption");
  const boxes = [];
  for (const blob of [new Blob([JSON.stringify(rescue)]), ...uploads.map((upload) => upload.blob)]) {
    const encrypter = new Encrypter();
    encrypter.addRecipient(store.meta.rescueTo);
    boxes.push(await encrypter.encrypt(new Uint8Array(await blob.arrayBuffer())));
  }
  return boxes;
}
