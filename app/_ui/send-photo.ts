import type { FieldErrors } from "@/domain/result";
import { PHOTO_MEGABYTES } from "@/domain/text/limits";
import type { Photo } from "@/domain/text/photo-links";
import { USER_HEADER } from "../_http/user-header";
import { upload } from "./upload";

/** A failure is a phrase that says why. */
export async function sendPhoto(
  file: File,
  userId: string,
  onProgress: (sent: number) => void,
): Promise<Photo | { failure: string }> {
  if (file.size > PHOTO_MEGABYTES * 2 ** 20) return { failure: `it should be at most ${PHOTO_MEGABYTES} MB` };
  const reply = await upload("POST", "/api/v1/photos", file, onProgress, { [USER_HEADER]: userId }).catch(
    () => undefined,
  );
  if (reply?.status === 201) return reply.body as Photo;
  if (reply?.status === 401) return { failure: "your log-in has ended" };
  const reason = (reply?.body as { error?: { fields?: FieldErrors } } | null | undefined)?.error?.fields
    ?.file?.[0];
  return {
    failure: reason
      ? `it ${reason}`
      : reply?.status === 413
        ? "it is larger than this server takes"
        : "the server is out of reach",
  };
}
