// Sealed photos and files: a box for each copy, which the device keeps just as the server sends it.
import { pictureType } from "@/core/input/picture-type";
import { fileIdOf, type Copy, type Media } from "@/core/sealing/entry-box";
import { SEALED_FILE_MEGABYTES, SEALED_FILE_PATH } from "@/core/sealing/records";
import type { FeedEntry } from "@/core/sync/feed";
import { fetchBlob, KEPT_BYTES } from "../replica/files";
import { mediaOf } from "../replica/row";
import { boxKey } from "../replica/tables";
import { fileOfUpload, holdersOf } from "../replica/uploads";
import type { Keys } from "./keys";
import { smallerCopyOf } from "./photo-copies";
import { refusal, Stopped, valueOf } from "./stopped";

/** Null if there is no such copy. It throws `Stopped` if that cannot be known. */
export type CopyOf = (media: Media, copy: Copy) => Promise<Blob | null>;

type Holder = Pick<FeedEntry, "id" | "journalId">;

/** Gives the ids of the boxes that it has stored. With `isKept`, the device keeps those that it would show. */
export async function sealMedia(
  keys: Keys,
  { id: entryId, journalId }: Holder,
  media: Media,
  copyOf: CopyOf,
  isKept = false,
): Promise<string[]> {
  if ("size" in media && media.size > SEALED_FILE_MEGABYTES * 2 ** 20)
    throw refusal(`It has a file of more than ${SEALED_FILE_MEGABYTES} MB, which is too large to seal.`);
  const original = await copyOf(media, "original");
  if (!original) return [];
  const [journal, { store }, ids] = [await keys.keyOf(journalId), keys.link, [] as string[]];
  for (const copy of "width" in media
    ? (["thumbnail", "large", "original"] as const)
    : (["original"] as const)) {
    const file =
      copy === "original" ? original : ((await copyOf(media, copy)) ?? (await smallerCopyOf(original, copy)));
    if (!file) continue;
    const [id, bytes] = [await fileIdOf(journal, media.id, copy), new Uint8Array(await file.arrayBuffer())];
    const box = await journal.key.seal(bytes, id);
    const opened = await journal.key.open(box, id);
    if (opened.length !== bytes.length || opened.some((byte, at) => byte !== bytes[at]))
      throw refusal("A file did not come back out of its box.");
    const blob = new Blob([box as BlobPart]);
    valueOf(await keys.ask("PUT", `/sealed/files/${id}`, blob));
    const isShown = copy !== "original" || (ids.length === 0 && blob.size <= KEPT_BYTES);
    if (isKept && isShown && !store.isInMemory)
      await store.tables.write([["files", boxKey(entryId, id), blob]]);
    ids.push(id);
  }
  return ids;
}

export function sealedCopies(keys: Keys, { id: entryId, journalId }: Holder): CopyOf {
  return async (media, copy) => {
    const { store, fetch } = keys.link;
    const journal = await keys.keyOf(journalId);
    const id = await fileIdOf(journal, media.id, copy);
    const [kept] = await store.tables.get("files", [boxKey(entryId, id)]);
    const box = kept ?? (await fetchBlob(fetch, SEALED_FILE_PATH + id));
    if (box === undefined) throw new Stopped({ kind: "unreachable" });
    if (!box) return null;
    const bytes = await journal.key.open(new Uint8Array(await box.arrayBuffer()), id);
    if (!kept && copy !== "original" && !store.isInMemory)
      await store.tables.write([["files", boxKey(entryId, id), box]]);
    return new Blob([bytes as BlobPart], { type: "type" in media ? media.type : pictureType(bytes) });
  };
}

export function plainCopies({ link }: Keys): CopyOf {
  return async (media, copy) => {
    const file = await fetchBlob(link.fetch, "width" in media ? `${media.url}?size=${copy}` : media.url);
    if (file === undefined) throw new Stopped({ kind: "unreachable" });
    return file;
  };
}

/** The sealed entry that has a photo or a file in its box, if any has. */
export async function sealedHolderOf(
  { link: { store } }: Keys,
  id: string,
): Promise<{ entry: FeedEntry; media: Media } | undefined> {
  for (const { stored: entry } of await store.rows(
    holdersOf(store, id).flatMap((card) => (card.isBoxed ? card.id : [])),
  )) {
    const media = entry && mediaOf(entry).find((one) => one.id === id);
    if (media) return { entry, media };
  }
  return undefined;
}

/** From wherever it is: waiting on the device, in a sealed entry, or on the server in the clear. */
export function anyCopies(keys: Keys): CopyOf {
  return async (media, copy) => {
    const waiting = await fileOfUpload(keys.link.store, media.id);
    if (waiting) return copy === "original" ? waiting : null;
    const holder = await sealedHolderOf(keys, media.id);
    return (holder ? sealedCopies(keys, holder.entry) : plainCopies(keys))(media, copy);
  };
}

export async function keptCopyOf(
  keys: Keys,
  entryId: string,
  journalId: string,
  media: Media,
): Promise<Blob | undefined> {
  const journal = await keys.keyOf(journalId).catch(() => undefined);
  if (!journal) return undefined;
  for (const copy of ["original", "large", "thumbnail"] as const) {
    const [kept] = await keys.link.store.tables.get("files", [
      boxKey(entryId, await fileIdOf(journal, media.id, copy)),
    ]);
    if (kept) return (await sealedCopies(keys, { id: entryId, journalId })(media, copy)) ?? undefined;
  }
  return undefined;
}
