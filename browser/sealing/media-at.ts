import { mediaKindOf } from "@/core/markdown/media-links";
import { fileOfUpload, listUploads } from "../replica/uploads";
import { sealedCopies, sealedHolderOf } from "./files";
import type { Keys } from "./keys";

/** What stands behind a photo's or a file's address, unless that is for the server to answer. */
export async function mediaAt(keys: Keys, address: string): Promise<File | undefined> {
  const [path = "", query] = address.split("?");
  const [id, { store }] = [path.slice(-36), keys.link];
  const [upload] = await listUploads(store, [id]);
  const waiting = upload?.isSealed && (await fileOfUpload(store, id));
  if (upload && waiting) return new File([waiting], upload.name, { type: waiting.type });

  const { entry, media } = (await sealedHolderOf(keys, id)) ?? {};
  if (!entry || !media) return undefined;
  const size =
    mediaKindOf(path) === "photo" ? (new URLSearchParams(query).get("size") ?? "large") : "original";
  const copyOf = sealedCopies(keys, entry);
  const file =
    (size === "large" || size === "thumbnail" ? await copyOf(media, size) : null) ??
    (await copyOf(media, "original"));
  return file
    ? new File([file], "name" in media ? media.name : `photo.${file.type.slice(6)}`, { type: file.type })
    : undefined;
}
