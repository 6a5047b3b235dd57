import type { Attachment, CameraFacts } from "@/core/diary/entry";
import { ATTACHMENT_GIGABYTES, DEVICE_FILE_MEGABYTES, PHOTO_MEGABYTES } from "@/core/input/limits";
import { pictureType } from "@/core/input/picture-type";
import type { Photo } from "@/core/markdown/media-links";
import { isUnlockedHere } from "../sealing/unlocked";
import { callApi, isOnDevice, upload } from "./call-api";

/** A phrase that says why. `mayPass` is for when another try could work. */
export interface Failure {
  failure: string;
  mayPass?: boolean;
}

type Sending = [userId: string, onProgress: (sent: number) => void, signal?: AbortSignal];

export async function sendPhoto(file: File, ...sending: Sending): Promise<(Photo & CameraFacts) | Failure> {
  if (file.size > PHOTO_MEGABYTES * 2 ** 20) return { failure: `it should be at most ${PHOTO_MEGABYTES} MB` };
  return send("/photos", file, ...sending);
}

/** As a photo if its bytes are those of one, and else as an attachment. */
export async function sendFile(
  file: File,
  ...sending: Sending
): Promise<(Photo & CameraFacts) | Attachment | Failure> {
  if (file.size > ATTACHMENT_GIGABYTES * 2 ** 30)
    return { failure: `it should be at most ${ATTACHMENT_GIGABYTES} GB` };
  // A larger one would go straight to the server, whichever journal it is for.
  if (isUnlockedHere() && file.size > DEVICE_FILE_MEGABYTES * 2 ** 20)
    return { failure: `it should be at most ${DEVICE_FILE_MEGABYTES} MB while sealed journals are unlocked` };
  const opening = await file
    .slice(0, 12)
    .arrayBuffer()
    .catch(() => undefined);
  if (!opening) return { failure: "it is a folder, or cannot be read" };
  return pictureType(new Uint8Array(opening)) && file.size <= PHOTO_MEGABYTES * 2 ** 20
    ? sendPhoto(file, ...sending)
    : send<Attachment>(
        `/attachments?filename=${encodeURIComponent(file.name.toWellFormed())}`,
        file,
        ...sending,
      );
}

async function send<T>(
  path: string,
  file: File,
  ...[userId, onProgress, signal]: Sending
): Promise<T | Failure> {
  const {
    status,
    value,
    fields,
    code,
    problem = "",
  } = await (isOnDevice() && file.size <= DEVICE_FILE_MEGABYTES * 2 ** 20
    ? callApi<T>(userId, "POST", path, file)
    : upload<T>(userId, "POST", path, file, onProgress, signal));
  if (value) return value;
  if (status === 401) return { failure: "your log-in has ended", mayPass: true };
  if (fields?.file?.[0]) return { failure: `it ${fields.file[0]}` };
  if (status === 413 && code !== "over_quota") return { failure: "it is larger than this server takes" };
  return { failure: problem.replace(/^The/, "the").replace(/\.$/, ""), mayPass: true };
}
