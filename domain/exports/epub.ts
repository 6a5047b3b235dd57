import type { BoundBook } from "@/core/formats/writers/bound-book";
import { BOOK_PHOTO_EDGE, epubParts } from "@/core/formats/writers/epub";
import type { Scope } from "@/db/transaction";
import sharp from "sharp";
import type { ZipPart } from "../files/write-zip";
import { getPhotoFile } from "../photos";
import { chaptersFor } from "./bound-book";

export function epubOf(scope: Scope, boundBook: BoundBook): AsyncIterable<ZipPart> {
  return epubParts(
    boundBook,
    (sourceOf) => chaptersFor(scope, boundBook, sourceOf),
    async (id) => {
      const photo = await getPhotoFile(scope, id, {});
      if (photo.kind !== "ok") throw new Error("A photo has no file.");
      // Many e-readers show no WebP.
      const jpeg = sharp(photo.value.bytes).resize(BOOK_PHOTO_EDGE, BOOK_PHOTO_EDGE, {
        fit: "inside",
        withoutEnlargement: true,
      });
      return jpeg.flatten({ background: "white" }).jpeg().toBuffer();
    },
  );
}
