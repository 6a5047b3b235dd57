import { readFileSync } from "node:fs";
import path from "node:path";
import sharp from "sharp";
import { packageRoot } from "@/server/package-root";

/** 128 by 64, red on the left and blue on the right. */
export function picture() {
  const row = Array.from({ length: 128 }, (_, x) => (x < 64 ? [255, 0, 0] : [0, 0, 255])).flat();
  return sharp(Buffer.from(Array(64).fill(row).flat()), { raw: { width: 128, height: 64, channels: 3 } });
}

/** The same picture, which sharp cannot write as HEIC. */
export const HEIC = readFileSync(path.join(packageRoot, "tests/fixtures/red-blue.heic"));

/** As a camera held on its side stores it, with where it was taken. Upright, the red is on top. */
export function sidewaysPicture() {
  const place = { GPSLatitudeRef: "N", GPSLatitude: "51/1 30/1 0/1" };
  return picture().withExif({ IFD3: place }).withMetadata({ orientation: 6 }).jpeg().toBuffer();
}

/** Its size, and the colours of its top right and bottom left corners. */
export async function describePicture(bytes) {
  const { data, info } = await sharp(bytes).removeAlpha().raw().toBuffer({ resolveWithObject: true });
  const colourAt = (x, y) => (data[(y * info.width + x) * 3] > 128 ? "red" : "blue");
  return `${info.width}x${info.height} ${colourAt(info.width - 1, 0)} ${colourAt(0, info.height - 1)}`;
}
