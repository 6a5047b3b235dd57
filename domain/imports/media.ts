import { collect } from "@/core/formats/files/bytes";
import { Unreadable } from "@/core/formats/files/unreadable";
import type { Media } from "@/core/formats/record";
import { PHOTO_MEGABYTES } from "@/core/input/limits";
import { pictureType } from "@/core/input/picture-type";
import { escapeMarkdown } from "@/core/markdown/escape";
import { ATTACHMENT_PATH, PHOTO_PATH } from "@/core/markdown/media-links";
import { storable, truncate } from "@/core/text/plain";
import type { Scope } from "@/db/transaction";
import path from "node:path/posix";
import { digest } from "../access/digest";
import { storeFile } from "../files/storage";
import { getPhoto, storePhoto } from "../photos";
import type { Identities } from "./duplicates";

export interface StoredMedia {
  kind: "photo" | "attachment";
  id: string;
  url: string;
  name: string;
  /** How it stands in a text. */
  markdown: string;
}

const PICTURE_NAME = /\.(jpe?g|png|gif|webp|hei[cf])$/i;

/** Stores a picture as a photo, and any other file as an attachment that still lacks its entry. */
export async function storeMedia(
  scope: Scope,
  { importId, identities }: { importId: string; identities: Identities },
  { name: fullName, file }: Media,
  warn: (text: string) => void,
): Promise<StoredMedia | undefined> {
  const name = truncate(storable(path.basename(fullName)).replace(/\p{Cc}/gu, " "), 200) || "attachment";
  try {
    if (!file) throw new Unreadable("is not in what was sent");
    if (file.size === 0) throw new Unreadable("is empty");

    const bytes = file.size <= PHOTO_MEGABYTES * 2 ** 20 ? await collect(file.open()) : undefined;
    if (bytes && pictureType(bytes)) {
      const id = identities.idOf(`photo ${digest(bytes).toString("hex")}`);
      const stored = (await getPhoto(scope, id))
        ? undefined
        : await storePhoto(scope, bytes, { id, importId });
      if (stored?.kind !== "invalid")
        return { kind: "photo", id, name, url: PHOTO_PATH + id, markdown: `![](${PHOTO_PATH}${id})` };
      warn(`${name} ${stored.fields.file?.join() ?? ""}, so it is kept as a download`);
    } else if (PICTURE_NAME.test(name))
      warn(`${name} cannot be shown as a photo, so it is kept as a download`);

    const { id } = await storeFile(
      scope,
      { id: crypto.randomUUID(), name, importId },
      bytes ? [bytes] : file.open(),
    );
    const url = ATTACHMENT_PATH + id;
    return { kind: "attachment", id, name, url, markdown: `[${escapeMarkdown(name)}](${url})` };
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    warn(`${name} ${error.message}`);
    return undefined;
  }
}
