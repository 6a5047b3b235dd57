import { isZip } from "@/core/formats/files/archive";
import { dateField, longTextField, NAME_LIMIT, nameField, tagsField } from "@/core/input/fields";
import { BOOK_MEGABYTES } from "@/core/input/limits";
import { ok, parse, type Invalid, type Ok } from "@/core/input/result";
import { BOOK_ENCODINGS } from "@/core/library/encodings";
import { storable, truncate, withUnixLineEnds } from "@/core/text/plain";
import { books } from "@/db/schema/books";
import { z } from "zod";
import type { Upload } from "../files/upload";
import type { BookFile } from "./file-formats";

export const MAX_TAGS = 50;

const REVIEW_LENGTH = 50_000;
const NOT_A_RATING = "must be a number above 0 and up to 5";

export const statusField = z.enum(books.status.enumValues, "must be to-read, reading or read");

export const readingInput = z
  .object({
    status: statusField.nullable(),
    rating: z
      .number(NOT_A_RATING)
      .positive(NOT_A_RATING)
      .max(5, NOT_A_RATING)
      .overwrite((stars) => Math.max(1, Math.round(4 * stars)) / 4)
      .nullable(),
    finishedOn: dateField.nullable(),
    review: z
      .string("must be a text")
      .max(REVIEW_LENGTH, "should be at most 50,000 characters")
      .overwrite((text) => withUnixLineEnds(storable(text)).trim()),
  })
  .partial();

export const bookInput = z
  .object({
    ...readingInput.shape,
    title: nameField,
    author: nameField.nullable(),
    tags: tagsField(MAX_TAGS),
    encoding: z
      .enum(Object.keys(BOOK_ENCODINGS), "is not one that is offered")
      .describe("Of a text file whose own is uncertain"),
    content: z.object({ fullText: longTextField(BOOK_MEGABYTES) }).nullable(),
  })
  .partial();

/** What is undefined stays as it is. */
export interface BookChanges extends z.infer<typeof readingInput> {
  title?: string;
  author?: string | null;
  tags?: string[];
  /** Blank for no content. */
  text?: string;
  /** Where the text is from, if from a file. */
  file?: BookFile & { name: string; bytes: Buffer };
  /** What a file says of itself, for where the book has nothing. */
  suggested: { title?: string; author?: string };
}

/** A file takes the place of any text in the input. */
export async function parseBookChanges(
  input: unknown,
  upload?: Upload,
  isFromArchive = false,
): Promise<Ok<BookChanges> | Invalid> {
  const parsed = parse(bookInput, input);
  if (parsed.kind !== "ok") return parsed;
  const { content, encoding, ...details } = parsed.value;
  if (!upload) {
    const text = content === null ? "" : content && withUnixLineEnds(content.fullText);
    return ok({ ...details, text, suggested: {} });
  }

  const { bytes } = upload;
  // An archive has the text beside the file, whose encoding may have had to be asked for.
  const known =
    isFromArchive && content && !isZip(bytes) ? ok<BookFile>({ text: content.fullText }) : undefined;
  // Only a worker reads files, so only it loads the readers.
  const read = known ?? (await (await import("./file-formats")).readBookFile(bytes, encoding));
  if (read.kind !== "ok") return read;
  const { text, title, author } = read.value;
  const suggested = {
    title: asName(title || upload.name?.replace(/\.\w{1,8}$/, "")),
    author: asName(author),
  };
  const name = asName(upload.name?.replace(/^.*[/\\]/, "")) ?? (isZip(bytes) ? "book.epub" : "book.txt");
  return ok({
    ...details,
    text,
    file: { ...read.value, name, bytes },
    suggested: isFromArchive ? {} : suggested,
  });
}

function asName(text: string | undefined): string | undefined {
  return nameField.parse(truncate(text ?? "", NAME_LIMIT - 1)) || undefined;
}
