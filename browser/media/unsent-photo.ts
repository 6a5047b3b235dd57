import { PHOTO_PATH, type Photo } from "@/core/markdown/media-links";

const MADE_UP_SIZE = { width: 400, height: 300 };

/** A picture that this browser cannot decode, as most cannot a HEIC, has a made-up size until the server has seen it. */
export async function unsentPhoto(id: string, file: Blob): Promise<{ photo: Photo; isDecoded: boolean }> {
  const picture = await createImageBitmap(file).catch(() => undefined);
  const { width, height } = picture ?? MADE_UP_SIZE;
  picture?.close();
  return { photo: { id, url: PHOTO_PATH + id, width, height }, isDecoded: Boolean(picture) };
}
