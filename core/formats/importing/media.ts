import path from "node:path/posix";
import { PHOTO_MEGABYTES } from "../../input/limits";
import { pictureType } from "../../input/picture-type";
import { escapeMarkdown } from "../../markdown/escape";
import { ATTACHMENT_PATH, PHOTO_PATH } from "../../markdown/media-links";
import { storable, truncate } from "../../text/plain";
import { collect, type Chunks } from "../files/bytes";
import { Unreadable } from "../files/unreadable";
import type { Media } from "../record";

export interface StoredMedia {
  kind: "photo" | "attachment";
  id: string;
  url: string;
  name: string;
  /** How it stands in a text. */
  markdown: string;
}

/** Where an import puts what it brings: the database, or a sealed journal. */
export interface MediaStore {
  /** Gives its id, or why it is no photo. */
  photo: (bytes: Buffer) => Promise<{ id: string } | { refusal: string }>;
  file: (name: string, content: Chunks, size: number) => Promise<{ id: string }>;
}

const PICTURE_NAME = /\.(jpe?g|png|gif|webp|hei[cf])$/i;

/** Stores a picture as a photo, and any other file as an attachment that still lacks its entry. */
export async function storeMedia(
  store: MediaStore,
  { name: fullName, file }: Media,
  warn: (text: string) => void,
): Promise<StoredMedia | undefined> {
  const name = truncate(storable(path.basename(fullName)).replace(/\p{Cc}/gu, " "), 200) || "attachment";
  try {
    if (!file) throw new Unreadable("is not in what was sent");
    if (file.size === 0) throw new Unreadable("is empty");

    const bytes = file.size <= PHOTO_MEGABYTES * 2 ** 20 ? await collect(file.open()) : undefined;
    if (bytes && pictureType(bytes)) {
      const stored = await store.photo(bytes);
      if ("id" in stored)
        return {
          kind: "photo",
          id: stored.id,
          name,
          url: PHOTO_PATH + stored.id,
          markdown: `![](${PHOTO_PATH}${stored.id})`,
        };
      warn(`${name} ${stored.refusal}, so it is kept as a download`);
    } else if (PICTURE_NAME.test(name))
      warn(`${name} cannot be shown as a photo, so it is kept as a download`);

    const { id } = await store.file(name, bytes ? [bytes] : file.open(), file.size);
    const url = ATTACHMENT_PATH + id;
    return { kind: "attachment", id, name, url, markdown: `[${escapeMarkdown(name)}](${url})` };
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    warn(`${name} ${error.message}`);
    return undefined;
  }
}
