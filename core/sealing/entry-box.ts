// An entry in its box: the archive's Markdown, with each field of its front matter as one line of JSON.
import type { Attachment, Entry } from "../diary/entry";
import { ATTACHMENT_PATH, PHOTO_PATH, type Photo } from "../markdown/media-links";
import type { FeedEntry } from "../sync/feed";
import { fromBase64, toBase64 } from "../text/bytes";
import { UnreadableBox } from "./box";
import type { JournalKey } from "./keys";

const FORMAT = 1;
/** So that a box's size tells only roughly how much was written. */
const PADDED_TO = 512;

export type Media = Photo | Attachment;

/** A photo is kept in three sizes, and any other file as it is. */
export type Copy = "original" | "large" | "thumbnail";

/** What a box holds. `removed` are the photos and files that only its history shows. */
export type Boxed = Omit<
  FeedEntry,
  "journalId" | "tags" | "wordCount" | "sitting" | "deletedAt" | "sealed"
> & {
  removed: Media[];
};

export function fileIdOf({ key }: JournalKey, mediaId: string, copy: Copy): Promise<string> {
  return key.idOf(`${mediaId} ${copy}`);
}

export async function sealEntry(journal: JournalKey, entry: Boxed): Promise<string> {
  const { id, version, title, date, time, timeZone, afterMidnight, mood, starred, place, details } = entry;
  // `file` is for whoever reads an archive with `age` alone.
  const listed = (media: Media[]): Promise<object[]> =>
    Promise.all(
      media.map(async (one) => ({
        ...one,
        url: undefined,
        file: await fileIdOf(journal, one.id, "original"),
      })),
    );
  const fields = {
    ...{
      format: FORMAT,
      id,
      journalId: journal.sealedAs,
      version,
      title,
      date,
      time,
      timeZone,
      afterMidnight,
    },
    ...{ tags: entry.pickedTags, mood, starred, place, details },
    photos: await listed(entry.photos),
    attachments: await listed(entry.attachments),
    removed: await listed(entry.removed),
    ...{ createdAt: entry.createdAt, updatedAt: entry.updatedAt },
  };
  const lines = Object.entries(fields).map(([name, value]) => `${name}: ${JSON.stringify(value)}\n`);
  const [head, tail] = [`---\n${lines.join("")}padding: "`, `"\n---\n${entry.content}`].map((text) =>
    new TextEncoder().encode(text),
  ) as [Uint8Array, Uint8Array];
  const padded = new Uint8Array(Math.ceil((head.length + tail.length) / PADDED_TO) * PADDED_TO).fill(0x20);
  padded.set(head);
  padded.set(tail, padded.length - tail.length);
  return toBase64(await journal.key.seal(padded));
}

/** It throws `UnreadableBox` unless the box opens, and says of itself what the server says of it. */
export async function openEntry(
  journal: JournalKey,
  { id, version, box }: Pick<Entry, "id" | "version"> & { box: string },
): Promise<Boxed> {
  const text = new TextDecoder().decode(await journal.key.open(fromBase64(box)));
  const end = text.indexOf("\n---\n");
  const format = /^---\nformat: (\d+)\n/.exec(text)?.[1];
  if (Number(format) > FORMAT) throw new UnreadableBox("newer");
  if (!format || end < 0) throw new UnreadableBox("swapped");

  const lines = text.slice(4, end).split("\n");
  const { journalId, tags, photos, attachments, removed, ...fields } = JSON.parse(
    `{${lines.map((line) => line.replace(/^\w+/, '"$&"')).join()}}`,
  ) as Omit<Boxed, "content" | "pickedTags"> & { journalId: string; tags: string[] };
  if (fields.id !== id || journalId !== journal.sealedAs) throw new UnreadableBox("swapped");
  if (fields.version !== version) throw new UnreadableBox("replayed");
  for (const name of ["format", "padding"]) Reflect.deleteProperty(fields, name);
  return {
    ...fields,
    content: text.slice(end + 5),
    pickedTags: tags,
    photos: photos.map(addressed),
    attachments: attachments.map(addressed),
    removed: removed.map(addressed),
  };
}

function addressed<One extends Media>(listed: One): One {
  Reflect.deleteProperty(listed, "file");
  return { ...listed, url: ("width" in listed ? PHOTO_PATH : ATTACHMENT_PATH) + listed.id };
}
