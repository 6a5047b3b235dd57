// Runs in a worker.
import type { CameraFacts } from "@/core/diary/entry";
import { LARGE_EDGE, THUMBNAIL_EDGE } from "@/core/input/limits";
import { collectGarbage } from "@/runtime/garbage";
import sharp, { type Sharp } from "sharp";
import { cameraFactsOf } from "./camera-facts";
import { colourProfileOf, withProfile } from "./colour-profile";

const FIT = { fit: "inside", withoutEnlargement: true } as const;

export interface Order {
  bytes: Buffer;
  type: string;
  maxPixels: number;
}

export interface Copies {
  width: number;
  height: number;
  large: Buffer;
  thumbnail: Buffer;
  facts: CameraFacts;
}

/** No image means too many pixels. */
type Opened = Pick<Copies, "width" | "height"> & { image?: Sharp };

// Each thread has buffers of its own, and the encoder uses only one anyway.
sharp.cache(false);
sharp.concurrency(1);

export function copiesOrDamaged(order: Order): Promise<Copies | "too large" | "damaged"> {
  return makeCopies(order)
    .catch(() => "damaged" as const)
    .finally(collectGarbage);
}

async function makeCopies({ bytes, type, maxPixels }: Order): Promise<Copies | "too large"> {
  const { width, height, image } = await (type === "image/heic" ? openHeic : open)(bytes, maxPixels);
  if (!image) return "too large";
  const large = await image.resize(LARGE_EDGE, LARGE_EDGE, FIT).webp({ quality: 84, effort: 2 }).toBuffer();
  // Short side first, since it is shown cropped to a square.
  const thumbnail = await sharp(large)
    .resize(THUMBNAIL_EDGE, THUMBNAIL_EDGE, { ...FIT, fit: "outside" })
    .webp()
    .toBuffer();
  return { width, height, large, thumbnail, facts: await cameraFactsOf(bytes) };
}

async function open(bytes: Buffer, maxPixels: number): Promise<Opened> {
  const { autoOrient, pages = 1 } = await sharp(bytes, { limitInputPixels: false }).metadata();
  const pixels = autoOrient.width * autoOrient.height;
  if (pixels > maxPixels) return autoOrient;
  // An animation with too many frames is shown as its first. Cameras write files that draw mere warnings.
  const animated = pages > 1 && pixels * pages <= maxPixels;
  return { ...autoOrient, image: sharp(bytes, { animated, autoOrient: true, failOn: "error" }) };
}

async function openHeic(bytes: Buffer, maxPixels: number): Promise<Opened> {
  const { default: decodeHeic } = await import("heic-decode");
  // The published types leave out the size, which is known before decoding, and `dispose`.
  const images = (await decodeHeic.all({ buffer: bytes })) as unknown as (Opened & {
    decode: () => Promise<{ data: Uint8ClampedArray }>;
  })[] & { dispose?: () => void };
  try {
    const [first] = images;
    if (!first) throw new Error("No picture");
    const { width, height } = first;
    if (width * height > maxPixels) return { width, height };
    const image = sharp((await first.decode()).data, { raw: { width, height, channels: 4 } });
    const profile = await colourProfileOf(bytes);
    return {
      width,
      height,
      image: profile ? await withProfile(image.resize(LARGE_EDGE, LARGE_EDGE, FIT), profile) : image,
    };
  } finally {
    images.dispose?.();
  }
}
