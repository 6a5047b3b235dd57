import { readFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import sharp from "sharp";
import { beforeEach, expect, test } from "vitest";
import { addPhoto, getPhotoFile } from "@/domain/photos";
import { someone, valueOf } from "../support/accounts";
import { sql, useDatabase } from "../support/database";
import { describePicture, HEIC, picture, sidewaysPicture } from "../support/pictures";

useDatabase();

let scope;
beforeEach(async () => {
  scope = await someone();
});

async function filesOf(bytes) {
  const photo = valueOf(await addPhoto(scope, bytes));
  const file = async (size) => valueOf(await getPhotoFile(scope, photo.id, { size }));
  return { photo, original: await file("original"), copies: [await file("large"), await file("thumbnail")] };
}

test.each(["jpeg", "png", "webp", "gif", "heic"])(
  "a %s is known by its content, kept untouched, and copied",
  async (format) => {
    const bytes = format === "heic" ? HEIC : await picture().toFormat(format).toBuffer();
    const { original, copies } = await filesOf(bytes);
    expect(original).toMatchObject({ type: `image/${format}`, bytes });
    for (const copy of copies) expect(await describePicture(copy.bytes)).toBe("128x64 blue red");
  },
);

test("the copies are upright and have no metadata", async () => {
  const { photo, original, copies } = await filesOf(await sidewaysPicture());
  expect(photo).toMatchObject({ width: 64, height: 128 });
  expect((await sharp(original.bytes).metadata()).exif).toBeDefined();
  for (const copy of copies) {
    expect(await describePicture(copy.bytes)).toBe("64x128 red blue");
    expect((await sharp(copy.bytes).metadata()).exif).toBeUndefined();
  }
});

test("the copies of a large photo are smaller", async () => {
  const { copies } = await filesOf(await picture().resize(4000).jpeg().toBuffer());
  expect(await Promise.all(copies.map(({ bytes }) => describePicture(bytes)))).toEqual([
    "2560x1280 blue red",
    "800x400 blue red",
  ]);
});

test("what is no picture, is damaged or is past a limit is refused by its cause, and nothing is stored", async () => {
  const png = await picture().png().toBuffer();
  const vast = Buffer.from(png);
  for (const at of [16, 20]) vast.writeUInt32BE(16_000, at);
  vast.writeUInt32BE(crc32(vast.subarray(12, 29)), 29);

  for (const [bytes, cause] of [
    [Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>'), "is not a JPEG"],
    [Buffer.alloc(0), "is not a JPEG"],
    [png.subarray(0, 70), "is a damaged picture"],
    [HEIC.subarray(0, 100), "is a damaged picture"],
    [vast, "at most 250 megapixels"],
    [Buffer.concat([png], 50 * 2 ** 20 + 1), "at most 50 MB"],
  ]) {
    expect((await addPhoto(scope, bytes)).fields).toEqual({ file: [expect.stringContaining(cause)] });
  }
  expect(await sql("select from photos")).toEqual([]);
});

test("a HEIC in Display P3 has the colours of the same picture as JPEG, by its profile or by the space's name", async () => {
  const scope = await someone();
  const orange = sharp({
    create: { width: 64, height: 64, channels: 3, background: { r: 230, g: 60, b: 30 } },
  });
  const withProfile = readFileSync("tests/fixtures/orange-p3.heic");
  const byName = Buffer.from(withProfile);
  byName.write("nclx\0\x0c\0\x0d\0\x06\x80", byName.indexOf("colrprof") + 4, "latin1");

  const colours = [];
  for (const bytes of [await orange.withIccProfile("p3").jpeg().toBuffer(), withProfile, byName]) {
    const { id } = valueOf(await addPhoto(scope, bytes));
    colours.push([
      ...(
        await sharp(valueOf(await getPhotoFile(scope, id, {})).bytes)
          .raw()
          .toBuffer()
      ).subarray(0, 3),
    ]);
  }
  for (const colour of colours.slice(1))
    for (const [channel, value] of colour.entries())
      expect(Math.abs(value - colours[0][channel]), String(colours)).toBeLessThan(6);
});
