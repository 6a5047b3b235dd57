import { z } from "zod";
import { longTextField, nameField, tagsField } from "@/core/input/fields";
import { BOOK_MEGABYTES } from "@/core/input/limits";
import { ok, parse, type Invalid, type Ok } from "@/core/input/result";
import { truncate } from "@/core/text/plain";
import type { Upload } from "../files/upload";
import { readBookFile } from "./file-formats";

const MAX_TAGS = 50;

export const bookInput = z
  .object({
    title: nameField,
    author: nameField.nullable(),
    tags: tagsField(MAX_TAGS),
    content: z.object({ fullText: longTextField(BOOK_MEGABYTES) }).nullable(),
  })
  .partial();

/** What is undefined stays as it is. */
export interface BookChanges {
  title?: string;
  author?: string | null;
  tags?: string[];
  /** Blank for no content. */
  text?: string;
  /** What a file says of itself, for where the book has nothing. */
  suggested: { title?: string; author?: string };
}

/** A file takes the place of any text in the input. */
export async function parseBookChanges(input: unknown, upload?: Upload): Promise<Ok<BookChanges> | Invalid> {
  const parsed = parse(bookInput, input);
  if (parsed.kind !== "ok") return parsed;
  const { content, ...details } = parsed.value;
  if (!upload) {
    const text = content === null ? "" : content?.fullText.replace(/\r\n?/g, "\n");
    return ok({ ...details, text, suggested: {} });
  }

  const file = await readBookFile(upload.bytes);
  if (file.kind !== "ok") return file;
  const { text, title, author } = file.value;
  const suggested = {
    title: asName(title || upload.name?.replace(/\.\w{1,8}$/, "")),
    author: asName(author),
  };
  return ok({ ...details, text, suggested });
}

function asName(text: string | undefined): string | undefined {
  return nameField.parse(truncate(text ?? "", 299)) || undefined;
}
