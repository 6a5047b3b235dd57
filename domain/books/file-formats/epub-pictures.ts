import type { Archive } from "@/core/formats/files/archive";
import { Unreadable } from "@/core/formats/files/unreadable";
import { pictureType } from "@/core/input/picture-type";
import { resolve } from "./epub-package";

export interface BookPicture {
  number: number;
  type: string;
  bytes: Buffer;
  width: number;
  height: number;
}

const MOST_PICTURES = 5000;
const MEGABYTES_EACH = 20;
const MEGABYTES_IN_ALL = 100;
const MEGAPIXELS = 100;

/** The pictures that a browser can show, by their names. One that is missing or damaged is left out, and the book is not refused for it. */
export async function readPictures(archive: Archive, names: Set<string>): Promise<Map<string, BookPicture>> {
  const pictures = new Map<string, BookPicture>();
  const present = new Set(archive.names);
  let room = MEGABYTES_IN_ALL * 2 ** 20;
  async function bytesOf(name: string): Promise<Buffer> {
    const size = present.has(name) ? archive.sizeOf(name) : Infinity;
    if (size > Math.min(room, MEGABYTES_EACH * 2 ** 20)) return Buffer.alloc(0);
    room -= size;
    return archive.read(name).catch((error: unknown) => {
      if (error instanceof Unreadable) return Buffer.alloc(0);
      throw error;
    });
  }

  for (const name of [...names].filter((one) => present.has(one)).slice(0, MOST_PICTURES)) {
    let bytes = await bytesOf(name);
    // An SVG may hold scripts, so it is never shown. Most are only a frame around another picture.
    const framed =
      !pictureType(bytes) && /<image\s[^<>]{0,500}href="([^"]+)"/.exec(bytes.toString("latin1"))?.[1];
    if (framed)
      bytes = framed.startsWith("data:")
        ? Buffer.from(framed.slice(framed.indexOf(",")), "base64")
        : await bytesOf(resolve(name, framed).name);
    const type = pictureType(bytes);
    const size = type && type !== "image/heic" ? await sizeOf(bytes) : undefined;
    if (type && size) pictures.set(name, { ...size, number: pictures.size + 1, type, bytes });
  }
  return pictures;
}

async function sizeOf(bytes: Buffer): Promise<{ width: number; height: number } | undefined> {
  const { default: sharp } = await import("sharp");
  return sharp(bytes, { limitInputPixels: MEGAPIXELS * 1e6 })
    .metadata()
    .then(
      ({ autoOrient }) => autoOrient,
      () => undefined,
    );
}
