// What a book keeps beside its text: the file that was sent, its pictures and its cover.
import { ownRow } from "@/db/owned-row";
import { bookFileChunks, bookPictures, books } from "@/db/schema/books";
import { withScope, type Scope, type Transaction } from "@/db/transaction";
import { and, eq } from "drizzle-orm";
import { resizePhoto } from "../photos/resizing";
import type { BookPicture } from "./file-formats/epub-pictures";

export interface KeptFiles {
  original?: { name: string; bytes: Buffer };
  pictures: Pick<BookPicture, "number" | "type" | "bytes">[];
}

const COVER = 0;
const CHUNK_BYTES = 2 ** 19;

/** A copy that is small enough for a shelf. */
export async function coverOf(scope: Scope, bytes: Buffer | undefined): Promise<KeptFiles["pictures"]> {
  const copies = bytes && (await resizePhoto(scope, bytes));
  return copies?.kind === "ok" ? [{ number: COVER, type: "image/webp", bytes: copies.value.thumbnail }] : [];
}

export async function replaceKeptFiles(
  scope: Scope,
  tx: Transaction,
  bookId: string,
  { original, pictures }: KeptFiles,
): Promise<void> {
  const { userId } = scope;
  await tx.delete(bookPictures).where(ownRow(scope, bookPictures, bookId, "bookId"));
  await tx.delete(bookFileChunks).where(ownRow(scope, bookFileChunks, bookId, "bookId"));
  for (const { number, type, bytes } of pictures)
    await tx.insert(bookPictures).values({ userId, bookId, number, type, bytes });
  for (let at = 0; original && at < original.bytes.length; at += CHUNK_BYTES)
    await tx.insert(bookFileChunks).values({
      userId,
      bookId,
      number: at / CHUNK_BYTES,
      bytes: original.bytes.subarray(at, at + CHUNK_BYTES),
    });
  await tx
    .update(books)
    .set({ fileName: original?.name ?? null, hasCover: pictures.some(({ number }) => number === COVER) })
    .where(ownRow(scope, books, bookId));
}

export async function getBookPicture(
  scope: Scope,
  bookId: string,
  number: number,
): Promise<{ type: string; bytes: Buffer } | undefined> {
  if (!Number.isInteger(number) || Math.abs(number) >= 2 ** 31) return undefined;
  const [picture] = await withScope(scope, (tx) =>
    tx
      .select({ type: bookPictures.type, bytes: bookPictures.bytes })
      .from(bookPictures)
      .where(and(ownRow(scope, bookPictures, bookId, "bookId"), eq(bookPictures.number, number))),
  );
  return picture;
}

export async function* readBookOriginal(scope: Scope, bookId: string): AsyncGenerator<Buffer> {
  for (let number = 0; ; number++) {
    const [chunk] = await withScope(scope, (tx) =>
      tx
        .select({ bytes: bookFileChunks.bytes })
        .from(bookFileChunks)
        .where(and(ownRow(scope, bookFileChunks, bookId, "bookId"), eq(bookFileChunks.number, number))),
    );
    if (!chunk) return;
    yield chunk.bytes;
  }
}
