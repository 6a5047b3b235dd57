// Photos and files that wait to be sent. One that may be meant for a sealed entry waits encrypted.
import { decrypt, encrypt } from "../sealing/cipher";
import type { Card } from "./shown";
import type { Store } from "./store";
import type { Contents, Upload } from "./tables";

type Stored = Contents["uploads"]["value"];

export async function keepUpload(
  store: Store,
  upload: Upload,
  file: Blob,
  isSealed = Boolean(store.vault),
): Promise<void> {
  const { id } = upload.media;
  // Its bytes, since a picked file is only a reference to one that may be moved or deleted.
  const bytes = new Uint8Array(await file.arrayBuffer());
  const key = isSealed && store.vault?.cipherKey;
  const stored = key
    ? {
        ...(await store.encrypted(`uploads ${id}`, upload, true)),
        blob: new Blob([await encrypt(key, `bytes ${id}`, bytes)]),
      }
    : {
        ...upload,
        blob: new Blob([bytes], { type: "type" in upload.media ? upload.media.type : file.type }),
      };
  await store.tables.write([["uploads", id, stored]]);
}

/** Those that can be read, of these or of all. */
export async function listUploads(
  store: Store,
  only?: string[],
): Promise<(Upload & { isSealed: boolean })[]> {
  const ids = only ?? (await store.tables.keys("uploads"));
  const stored = ids.length > 0 ? await store.tables.get("uploads", ids) : [];
  const uploads = await Promise.all(stored.map(async (one, at) => one && aboutOf(store, ids[at] ?? "", one)));
  return uploads.filter((upload) => upload !== undefined);
}

export async function fileOfUpload(store: Store, id: string): Promise<Blob | undefined> {
  const [stored] = await store.tables.get("uploads", [id]);
  if (!stored || !("cipher" in stored)) return stored?.blob;
  const [upload, key] = [await aboutOf(store, id, stored), store.vault?.cipherKey];
  if (!upload || !key) return undefined;
  const bytes = await decrypt(key, `bytes ${id}`, new Uint8Array(await stored.blob.arrayBuffer()));
  return new Blob([bytes], { type: "type" in upload.media ? upload.media.type : "" });
}

/** Once a text names one, it is kept as that entry is: a plain entry's must not wait for the next unlock. */
export async function matchUploadsToEntries(store: Store): Promise<void> {
  if (!store.vault || store.isInMemory) return;
  for (const { isSealed, ...upload } of await listUploads(store)) {
    const holders = holdersOf(store, upload.media.id);
    const file =
      holders.length > 0 &&
      holders.every((card) => card.isSealed) !== isSealed &&
      (await fileOfUpload(store, upload.media.id));
    if (file) await keepUpload(store, upload, file, !isSealed);
  }
}

/** The entries that show a photo or a file. */
export function holdersOf(store: Store, id: string): Card[] {
  const index = store.memo("holders", () => {
    const holders = new Map<string, Card[]>();
    for (const card of store.cards.values())
      if (card.photos ?? card.files)
        for (const held of [...(card.photos ?? []).map((photo) => photo.id), ...(card.files ?? [])])
          holders.set(held, [...(holders.get(held) ?? []).slice(0, 20), card]);
    return holders;
  });
  return index.get(id) ?? [];
}

async function aboutOf(
  store: Store,
  id: string,
  stored: Stored,
): Promise<(Upload & { isSealed: boolean }) | undefined> {
  const upload = "cipher" in stored ? await store.decrypted<Upload>(`uploads ${id}`, stored) : stored;
  return (
    upload && {
      media: upload.media,
      name: upload.name,
      since: upload.since,
      refusal: upload.refusal,
      isSealed: "cipher" in stored,
    }
  );
}
