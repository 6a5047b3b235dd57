// Photos and files on the device: those that wait to be sent, and the thumbnails of all the rest.
import type { Attachment } from "@/core/diary/entry";
import {
  ATTACHMENT_PATH,
  mediaIdsIn,
  playerFor,
  thumbnailUrl,
  type Photo,
} from "@/core/markdown/media-links";
import { SEALED_FILE_PATH } from "@/core/sealing/records";
import { unsentPhoto } from "../media/unsent-photo";
import type { Call } from "../api/call-api";
import type { Problem } from "../drafts/entry-api";
import type { Card } from "./shown";
import type { Store } from "./store";
import { fileKey, type Change, type Upload } from "./tables";
import { fileOfUpload, keepUpload, listUploads } from "./uploads";

/** A file of up to this size stays after it has been sent, so that a voice memo goes on playing. */
export const KEPT_BYTES = 20 * 2 ** 20;
/** One that no text names for so long was taken out again before it was saved. */
const LOOSE_MS = 7 * 86_400_000;
const THUMBNAILS_AT_ONCE = 4;

export async function addPhoto(store: Store, file: File): Promise<Photo> {
  const { photo } = await unsentPhoto(crypto.randomUUID(), file);
  await keepUpload(store, { media: photo, name: file.name, since: new Date().toISOString() }, file);
  return photo;
}

export async function addAttachment(store: Store, file: File): Promise<Attachment> {
  const id = crypto.randomUUID();
  const type = playerFor(file.type) ? file.type.replace(/;.*/, "") : "application/octet-stream";
  const attachment = { id, url: ATTACHMENT_PATH + id, name: file.name, size: file.size, type };
  await keepUpload(store, { media: attachment, name: file.name, since: new Date().toISOString() }, file);
  return attachment;
}

/** They go before the text that names them, since the server links a text only to those that it has. */
export async function sendFilesOf(store: Store, call: Call, content: string): Promise<Problem | undefined> {
  for (const { isSealed, ...upload } of await listUploads(store, mediaIdsIn(content))) {
    const { id } = upload.media;
    const blob = !upload.refusal && (await fileOfUpload(store, id));
    if (!blob) continue;
    const {
      status,
      value,
      fields,
      problem = "",
    } = await sendUpload(call, store.meta.user.userId, upload, blob);
    if (status === 401) return { kind: "logged_out" };
    if (!value && (status < 400 || status >= 500 || status === 429)) return { kind: "unreachable" };
    const isPhoto = "width" in upload.media;
    const kept = !store.isInMemory && (isPhoto || blob.size <= KEPT_BYTES) ? blob : undefined;
    if (value)
      await store.tables.write([
        ["files", fileKey(id, isPhoto ? "large" : "file"), kept],
        ["uploads", id],
      ]);
    else
      await keepUpload(
        store,
        { ...upload, refusal: fields?.file?.[0] ? `It ${fields.file[0]}.` : problem },
        blob,
        isSealed,
      );
  }
  return undefined;
}

export function sendUpload(
  call: Call,
  userId: string,
  { media, name }: Pick<Upload, "media" | "name">,
  blob: Blob,
): ReturnType<Call> {
  const path =
    "width" in media
      ? `/photos/${media.id}`
      : `/attachments/${media.id}?filename=${encodeURIComponent(name.toWellFormed())}`;
  return call(userId, "PUT", path, blob);
}

/** Fetches the thumbnails that are missing, and drops the files of entries that are gone. False if some could not be had. */
export async function tendFiles(
  store: Store,
  fetchFile: typeof fetch,
  onProgress: (left: number) => void,
): Promise<boolean> {
  const { tables } = store;
  const [keys, uploads, wanted] = await Promise.all([
    tables.keys("files"),
    listUploads(store),
    tables.keys("wanted"),
  ]);
  const mediaOf = (cards: Card[]): Set<string> =>
    new Set(cards.flatMap(({ photos = [], files = [] }) => [...photos.map(({ id }) => id), ...files]));
  const plain = [...store.cards.values()].filter(({ isBoxed }) => !isBoxed);
  const [held, named] = [mediaOf(plain), mediaOf([...store.cards.values()])];
  const seesAll = store.vault && (await tables.keys("inbox")).length === 0;
  const isLoose = ([id = "", kind]: string[]): boolean =>
    kind === "box" ? Boolean(seesAll) && !store.cards.get(id)?.isBoxed : !held.has(id);
  await tables.write([
    ...keys.flatMap((key): Change[] => (isLoose(key.split(" ")) ? [["files", key]] : [])),
    ...uploads.flatMap(({ media, since }): Change[] =>
      !named.has(media.id) && Date.now() - Date.parse(since) > LOOSE_MS ? [["uploads", media.id]] : [],
    ),
  ]);

  const had = new Set([...keys, ...uploads.map(({ media }) => fileKey(media.id, "thumbnail"))]);
  const thumbnails = plain.flatMap(({ photos = [] }) => photos.map(({ id }) => fileKey(id, "thumbnail")));
  const missing = [...new Set([...thumbnails, ...wanted])].filter((key) => !had.has(key));
  const fetchSome = async (): Promise<boolean> => {
    for (let key = missing.pop(); key; key = missing.pop()) {
      onProgress(missing.length + 1);
      const [id = "", , boxId] = key.split(" ");
      const blob = await (boxId
        ? fetchBlob(fetchFile, SEALED_FILE_PATH + boxId, "application/octet-stream")
        : fetchBlob(fetchFile, thumbnailUrl(id), "image/webp"));
      if (blob === undefined) return false;
      if (blob) await tables.write([["files", key, blob]]);
    }
    return true;
  };
  const hasAll = (await Promise.all(Array.from({ length: THUMBNAILS_AT_ONCE }, fetchSome))).every(Boolean);
  if (hasAll) await tables.write(wanted.map((key) => ["wanted", key]));
  return hasAll;
}

/** Null if the server says that there is none, and undefined if it is out of reach or something else has answered. */
export async function fetchBlob(
  fetchFile: typeof fetch,
  address: string,
  type?: string,
): Promise<Blob | null | undefined> {
  const reply = await fetchFile(address, { cache: "no-store" }).catch(() => undefined);
  const given = reply?.headers.get("content-type") ?? "";
  if (reply?.status === 404 && given.includes("json")) return null;
  const isMeant = type ? given === type : /^(image|audio|video)\/|^application\/octet-stream$/.test(given);
  return reply?.ok && isMeant ? reply.blob().catch(() => undefined) : undefined;
}

/** Of a plain photo or file. */
export async function bestCopyOf(store: Store, id: string): Promise<Blob | undefined> {
  const copies = await store.tables.get(
    "files",
    (["file", "large", "thumbnail"] as const).map((size) => fileKey(id, size)),
  );
  return (await fileOfUpload(store, id)) ?? copies.find(Boolean);
}
