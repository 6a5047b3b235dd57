import { unsentPhoto } from "@/browser/media/unsent-photo";
import { collect } from "@/core/formats/files/bytes";
import { mediaTypeOf } from "@/core/formats/files/media-type";
import { Unreadable } from "@/core/formats/files/unreadable";
import type { Identities } from "@/core/formats/importing/identities";
import type { MediaStore } from "@/core/formats/importing/media";
import { pictureType } from "@/core/input/picture-type";
import { ATTACHMENT_PATH } from "@/core/markdown/media-links";
import type { Media } from "@/core/sealing/entry-box";
import { SEALED_FILE_MEGABYTES } from "@/core/sealing/records";

const SNIFFED_BYTES = 2 ** 19;

/** Holds one entry's photos and files until it is sealed with them. */
export class HeldMedia implements MediaStore {
  readonly held = new Map<string, { media: Media; file: Blob }>();

  constructor(private readonly identities: Identities) {}

  async photo(bytes: Buffer): Promise<{ id: string } | { refusal: string }> {
    const [id, file] = [this.identities.idOfPhoto(bytes), new Blob([bytes as BlobPart])];
    const { photo, isDecoded } = await unsentPhoto(id, file);
    if (!isDecoded && pictureType(bytes) !== "image/heic") return { refusal: "is damaged" };
    this.held.set(id, { file, media: photo });
    return { id };
  }

  async file(...[name, content, size]: Parameters<MediaStore["file"]>): Promise<{ id: string }> {
    if (size > SEALED_FILE_MEGABYTES * 2 ** 20)
      throw new Unreadable(`is left out: it is larger than ${SEALED_FILE_MEGABYTES} MB`);
    const [id, bytes] = [crypto.randomUUID(), await collect(content)];
    const type = await mediaTypeOf(bytes.subarray(0, SNIFFED_BYTES), bytes.subarray(-SNIFFED_BYTES));
    this.held.set(id, {
      file: new Blob([bytes as BlobPart]),
      media: { id, url: ATTACHMENT_PATH + id, name, size, type },
    });
    return { id };
  }
}
