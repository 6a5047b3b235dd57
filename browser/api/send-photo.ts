import { PHOTO_MEGABYTES } from "@/core/input/limits";
import type { Photo } from "@/core/markdown/photo-links";
import { upload } from "./call-api";

/** A failure is a phrase that says why. */
export async function sendPhoto(
  file: File,
  userId: string,
  onProgress: (sent: number) => void,
): Promise<Photo | { failure: string }> {
  if (file.size > PHOTO_MEGABYTES * 2 ** 20) return { failure: `it should be at most ${PHOTO_MEGABYTES} MB` };
  const { status, value, fields } = await upload<Photo>(userId, "POST", "/photos", file, onProgress);
  if (value) return value;
  if (status === 401) return { failure: "your log-in has ended" };
  if (fields?.file?.[0]) return { failure: `it ${fields.file[0]}` };
  return { failure: status === 413 ? "it is larger than this server takes" : "the server is out of reach" };
}
