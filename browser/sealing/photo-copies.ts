// The server cannot make a sealed photo's smaller copies, so a canvas does.
import { LARGE_EDGE, THUMBNAIL_EDGE } from "@/core/input/limits";

/** Undefined for a picture that this browser cannot decode, as most cannot a HEIC. */
export async function smallerCopyOf(original: Blob, copy: "large" | "thumbnail"): Promise<Blob | undefined> {
  return redrawn(original, (width, height) =>
    copy === "large" ? LARGE_EDGE / Math.max(width, height) : THUMBNAIL_EDGE / Math.min(width, height),
  );
}

/** Safari writes no WebP, and many e-readers show none. */
export async function redrawn(
  original: Blob,
  scaleOf: (width: number, height: number) => number,
  type = "image/webp",
): Promise<Blob | undefined> {
  const picture =
    typeof createImageBitmap === "function" && (await createImageBitmap(original).catch(() => undefined));
  if (!picture) return undefined;
  const scale = Math.min(1, scaleOf(picture.width, picture.height));
  const [width = 1, height = 1] = [picture.width, picture.height].map((side) =>
    Math.max(1, Math.round(side * scale)),
  );
  const canvas = new OffscreenCanvas(width, height);
  const pen = canvas.getContext("2d") as OffscreenCanvasRenderingContext2D;
  Object.assign(pen, { imageSmoothingQuality: "high", fillStyle: "white" });
  if (type === "image/jpeg") pen.fillRect(0, 0, width, height);
  pen.drawImage(picture, 0, 0, width, height);
  picture.close();
  const drawn = await canvas.convertToBlob({ type, quality: 0.82 });
  return drawn.type === type ? drawn : redrawn(drawn, () => 1, "image/jpeg");
}
