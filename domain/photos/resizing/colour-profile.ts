// The HEIC decoder gives bare pixels. Taken for sRGB, an iPhone's Display P3 comes out dull.
import { deflateSync } from "node:zlib";
import crc32 from "crc-32";
import sharp, { type Sharp } from "sharp";

/** Display P3, among the colour primaries of ITU-T H.273. */
const P3_PRIMARIES = 12;
/** A PNG's signature and its header chunk. */
const PNG_HEAD_BYTES = 33;

/** The ICC profile of a HEIC's picture, unless it is in sRGB. */
export async function colourProfileOf(heic: Buffer): Promise<Buffer | undefined> {
  // sharp cannot decode the pixels, but it reads the boxes.
  const { icc } = await sharp(heic, { limitInputPixels: false })
    .metadata()
    .catch(() => ({ icc: undefined }));
  if (icc) return icc;
  // With no profile, the colour space is named by number. The picture's own box comes before those of its extras.
  const named = heic.subarray(0, 2 ** 16).indexOf("colrnclx");
  if (named < 0 || heic.readUInt16BE(named + 8) !== P3_PRIMARIES) return undefined;
  const dot = sharp({ create: { width: 1, height: 1, channels: 3, background: "black" } });
  return (await sharp(await dot.withIccProfile("p3").png().toBuffer()).metadata()).icc;
}

/** sharp converts from a profile only if a file holds it, so the pixels pass through a PNG that does. */
export async function withProfile(image: Sharp, profile: Buffer): Promise<Sharp> {
  const png = await image.png({ compressionLevel: 0 }).toBuffer();
  const body = Buffer.concat([Buffer.from("iCCPprofile\0\0", "latin1"), deflateSync(profile)]);
  const [length, checksum] = [Buffer.alloc(4), Buffer.alloc(4)];
  length.writeUInt32BE(body.length - 4);
  checksum.writeInt32BE(crc32.buf(body));
  return sharp(
    Buffer.concat([png.subarray(0, PNG_HEAD_BYTES), length, body, checksum, png.subarray(PNG_HEAD_BYTES)]),
  );
}
