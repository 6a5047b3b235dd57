// Runs in a process of its own. It is plain JavaScript, since it is started as a file and never bundled.
import decodeHeic from "heic-decode";
import sharp from "sharp";

const LARGE_EDGE = 2560;
const THUMBNAIL_EDGE = 400;

/** @typedef {{ width: number, height: number, image?: import("sharp").Sharp }} Opened No image means too many pixels. */

sharp.cache(false);
// A terminal or a service manager signals every process. This one ends when its parent lets go of it.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => undefined);
process.on("disconnect", () => process.exit());

process.on(
  "message",
  (/** @type {{ bytes: Buffer, type: string, maxPixels: number }} */ { bytes, type, maxPixels }) => {
    (type === "image/heic" ? openHeic(bytes, maxPixels) : open(bytes, maxPixels))
      .then(makeCopies)
      .catch(() => "damaged")
      .then((result) => process.send?.(result));
  },
);

/** @param {Opened} opened */
async function makeCopies({ width, height, image }) {
  if (!image) return "too large";
  const large = await image
    .resize(LARGE_EDGE, LARGE_EDGE, { fit: "inside", withoutEnlargement: true })
    .webp({ quality: 84, effort: 2 })
    .toBuffer();
  // Short side first, since it is shown cropped to a square.
  const thumbnail = await sharp(large)
    .resize(THUMBNAIL_EDGE, THUMBNAIL_EDGE, { fit: "outside", withoutEnlargement: true })
    .webp()
    .toBuffer();
  return { width, height, large, thumbnail };
}

/** @type {(bytes: Buffer, maxPixels: number) => Promise<Opened>} */
async function open(bytes, maxPixels) {
  const { autoOrient, pages = 1 } = await sharp(bytes, { limitInputPixels: false }).metadata();
  const pixels = autoOrient.width * autoOrient.height;
  if (pixels > maxPixels) return autoOrient;
  // An animation with too many frames is shown as its first. Cameras write files that draw mere warnings.
  const animated = pages > 1 && pixels * pages <= maxPixels;
  return { ...autoOrient, image: sharp(bytes, { animated, autoOrient: true, failOn: "error" }) };
}

/** @type {(bytes: Buffer, maxPixels: number) => Promise<Opened>} */
async function openHeic(bytes, maxPixels) {
  const images = await decodeHeic.all({ buffer: bytes });
  try {
    const [first] = images;
    if (!first) throw new Error("No picture");
    // The size is known before decoding, though the published types leave it out.
    const { width, height } = /** @type {typeof first & { width: number, height: number }} */ (first);
    if (width * height > maxPixels) return { width, height };
    return {
      width,
      height,
      image: sharp((await first.decode()).data, { raw: { width, height, channels: 4 } }),
    };
  } finally {
    Reflect.get(images, "dispose")?.();
  }
}
