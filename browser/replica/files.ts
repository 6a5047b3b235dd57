// Photos and files on the device: those that wait to be sent, and the thumbnails of all the rest.
import type { Attachment } from "@/core/diary/entry";
import {
  ATTACHMENT_PATH,
  idsIn,
  PHOTO_PATH,
  playerFor,
  thumbnailUrl,
  type Photo,
} from "@/core/markdown/media-links";
import type { Call } from "../api/call-api";
import type { Problem } from "../drafts/entry-api";
import { fileKey, type Upload } from "./database";
import type { Store } from "./store";

/** A file of up to this size stays after it has been sent, so that a voice memo goes on playing. */
const KEPT_BYTES = 20 * 2 ** 20;
/** One that no text names for so long was taken out again before it was saved. */
const LOOSE_MS = 7 * 86_400_000;
const THUMBNAILS_AT_ONCE = 4;

/** A picture that this browser cannot decode, as most cannot a HEIC, has a made-up size until the server has seen it. */
export async function addPhoto(store: Store, file: File): Promise<Photo> {
  const id = crypto.randomUUID();
  const picture = await createImageBitmap(file).catch(() => undefined);
  const photo = { id, url: PHOTO_PATH + id, width: picture?.width ?? 400, height: picture?.height ?? 300 };
  picture?.close();
  await keepUpload(store, { media: photo, name: file.name, blob: file });
  return photo;
}

export async function addAttachment(store: Store, file: File): Promise<Attachment> {
  const id = crypto.randomUUID();
  const type = playerFor(file.type) ? file.type.replace(/;.*/, "") : "application/octet-stream";
  const attachment = { id, url: ATTACHMENT_PATH + id, name: file.name, size: file.size, type };
  await keepUpload(store, { media: attachment, name: file.name, blob: file });
  return attachment;
}

export async function keepUpload(store: Store, upload: Omit<Upload, "since">): Promise<void> {
  // Its bytes, since a picked file is only a reference to one that may be moved or deleted.
  const blob = new Blob([await upload.blob.arrayBuffer()], {
    type: "type" in upload.media ? upload.media.type : upload.blob.type,
  });
  await store.connection.run((database) =>
    database.put("uploads", { ...upload, blob, since: new Date().toISOString() }, upload.media.id),
  );
}

/** They go before the text that names them, since the server links a text only to those that it has. */
export async function sendFilesOf(store: Store, call: Call, content: string): Promise<Problem | undefined> {
  for (const id of [...idsIn(content, PHOTO_PATH), ...idsIn(content, ATTACHMENT_PATH)]) {
    const upload = await store.connection.run((database) => database.get("uploads", id));
    if (!upload || upload.refusal) continue;
    const { status, value, fields, problem = "" } = await sendUpload(call, store.meta.user.userId, upload);
    if (status === 401) return { kind: "logged_out" };
    if (!value && (status < 400 || status >= 500 || status === 429)) return { kind: "unreachable" };
    await store.connection.run(async (database) => {
      const refusal = fields?.file?.[0] ? `It ${fields.file[0]}.` : problem;
      if (!value) return database.put("uploads", { ...upload, refusal }, id);
      const isPhoto = "width" in upload.media;
      if (isPhoto || upload.blob.size <= KEPT_BYTES)
        await database.put("files", upload.blob, fileKey(id, isPhoto ? "large" : "file"));
      return database.delete("uploads", id);
    });
  }
  return undefined;
}

export function sendUpload(
  call: Call,
  userId: string,
  { media, name, blob }: Omit<Upload, "since">,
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
  const [keys, uploads] = await store.connection.run((database) =>
    Promise.all([database.getAllKeys("files"), database.getAll("uploads")]),
  );
  const cards = [...store.cards.values()];
  const photos = new Set(cards.flatMap((card) => card.photos?.map(({ id }) => id) ?? []));
  const named = new Set([...photos, ...cards.flatMap(({ files = [] }) => files)]);
  await store.connection.run(async (database) => {
    for (const key of keys) if (!named.has(key.split(" ")[0] ?? "")) await database.delete("files", key);
    for (const { media, since } of uploads)
      if (!named.has(media.id) && Date.now() - Date.parse(since) > LOOSE_MS)
        await database.delete("uploads", media.id);
  });

  const had = new Set([...keys, ...uploads.map(({ media }) => fileKey(media.id, "thumbnail"))]);
  const missing = [...photos].filter((id) => !had.has(fileKey(id, "thumbnail")));
  const fetchSome = async (): Promise<boolean> => {
    for (let id = missing.pop(); id; id = missing.pop()) {
      onProgress(missing.length + 1);
      const reply = await fetchFile(thumbnailUrl(id), { cache: "no-store" }).catch(() => undefined);
      if (reply?.status === 404) continue;
      const blob =
        reply?.ok &&
        reply.headers.get("content-type") === "image/webp" &&
        (await reply.blob().catch(() => undefined));
      if (!blob) return false;
      await store.connection.run((database) => database.put("files", blob, fileKey(id, "thumbnail")));
    }
    return true;
  };
  return (await Promise.all(Array.from({ length: THUMBNAILS_AT_ONCE }, fetchSome))).every(Boolean);
}

export function bestCopyOf(store: Store, id: string): Promise<Blob | undefined> {
  return store.connection.run(async (database) => {
    const copies = await Promise.all(
      (["file", "large", "thumbnail"] as const).map((size) => database.get("files", fileKey(id, size))),
    );
    return (await database.get("uploads", id))?.blob ?? copies.find(Boolean);
  });
}
