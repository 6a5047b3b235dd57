import { once } from "node:events";
import path from "node:path";
import { Worker } from "node:worker_threads";
import sharp, { type Sharp } from "sharp";
import { processWide } from "@/runtime/process-wide";
import { settings } from "@/runtime/settings";
import { invalid, ok, type Invalid, type Ok } from "../result";
import { PHOTO_MEGABYTES } from "../text/limits";

export interface Developed {
  type: string;
  width: number;
  height: number;
  large: Buffer;
  thumbnail: Buffer;
}

const MEGAPIXELS = 250;
const MAX_PIXELS = MEGAPIXELS * 1e6;
const LARGE_EDGE = 2560;
const THUMBNAIL_EDGE = 400;

// Checked here, so that no other of the decoder's formats, such as SVG, is ever parsed.
const SIGNATURES: Record<string, RegExp> = {
  "image/jpeg": /^\xff\xd8\xff/,
  "image/png": /^\x89PNG/,
  "image/gif": /^GIF8[79]a/,
  "image/webp": /^RIFF.{4}WEBP/s,
  "image/heic": /^.{4}ftyp(hei[cx]|hev[cx]|mif1|msf1)/s,
};

// No picture is decoded twice, so the cache would only hold memory.
sharp.cache(false);

const darkroom = processWide<{ queue: Promise<unknown> }>("darkroom", () => ({ queue: Promise.resolve() }));

/** Makes the copies that are shown: upright, resized, and with no metadata. */
export async function develop(bytes: Buffer): Promise<Ok<Developed> | Invalid> {
  if (bytes.length > PHOTO_MEGABYTES * 2 ** 20) return tooLarge(`${PHOTO_MEGABYTES} MB`);
  const type = pictureType(bytes);
  if (!type) return invalid({ file: ["is not a JPEG, PNG, WebP, GIF or HEIC picture"] });

  // One at a time: decoding shares four threads with log-ins and file reads, and takes much memory.
  const result = darkroom.queue
    .then(() => makeCopies(bytes, type))
    .catch(() => invalid({ file: ["is a damaged picture"] }));
  darkroom.queue = result;
  return result;
}

export function pictureType(bytes: Buffer): string | undefined {
  const opening = bytes.toString("latin1", 0, 12);
  return Object.keys(SIGNATURES).find((name) => SIGNATURES[name]?.test(opening));
}

async function makeCopies(bytes: Buffer, type: string): Promise<Ok<Developed> | Invalid> {
  const { width, height, image } = type === "image/heic" ? await openHeic(bytes) : await open(bytes);
  if (!image) return tooLarge(`${MEGAPIXELS} megapixels`);

  const large = await image
    .resize(LARGE_EDGE, LARGE_EDGE, { fit: "inside", withoutEnlargement: true })
    .webp({ quality: 84, effort: 2 })
    .toBuffer();
  // Short side first, since it is shown cropped to a square.
  const thumbnail = await sharp(large)
    .resize(THUMBNAIL_EDGE, THUMBNAIL_EDGE, { fit: "outside", withoutEnlargement: true })
    .webp()
    .toBuffer();
  return ok({ type, width, height, large, thumbnail });
}

/** No image means that it has too many pixels. */
interface Opened {
  width: number;
  height: number;
  image?: Sharp;
}

async function open(bytes: Buffer): Promise<Opened> {
  const { autoOrient, pages = 1 } = await sharp(bytes, { limitInputPixels: false }).metadata();
  const pixels = autoOrient.width * autoOrient.height;
  if (pixels > MAX_PIXELS) return autoOrient;
  // An animation with too many frames is shown as its first. Cameras write files that draw mere warnings.
  const animated = pages > 1 && pixels * pages <= MAX_PIXELS;
  return { ...autoOrient, image: sharp(bytes, { animated, autoOrient: true, failOn: "error" }) };
}

async function openHeic(bytes: Buffer): Promise<Opened> {
  const worker = new Worker(path.join(settings().packageRoot, "domain/photos/heic-worker.js"), {
    workerData: { bytes, maxPixels: MAX_PIXELS },
    execArgv: [],
    // The decoder prints its complaints, which are kept out of our log.
    stdout: true,
    stderr: true,
  });
  try {
    const [{ width, height, pixels }] = (await once(worker, "message", {
      signal: AbortSignal.timeout(120_000),
    })) as [{ width: number; height: number; pixels?: Uint8ClampedArray }];
    return { width, height, image: pixels && sharp(pixels, { raw: { width, height, channels: 4 } }) };
  } finally {
    await worker.terminate();
  }
}

function tooLarge(limit: string): Invalid {
  return { ...invalid({ file: [`should be at most ${limit}`] }), tooLarge: true };
}
