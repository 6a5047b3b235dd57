import { isZip } from "@/core/formats/files/archive";
import { refusalOf, Unreadable } from "@/core/formats/files/unreadable";
import { ok, type Invalid, type Ok } from "@/core/input/result";
import { storable } from "@/core/text/plain";
import { readEpub, type BookFile } from "./epub";
import { checkTextSize } from "./size";
import { readText } from "./text";

export type { BookFile };

/** Text or EPUB, judged by content. `encoding` counts only where a text's own is uncertain. */
export async function readBookFile(bytes: Buffer, encoding?: string): Promise<Ok<BookFile> | Invalid> {
  try {
    checkTextSize(bytes.length);
    const plain = isZip(bytes) ? undefined : readText(bytes, encoding);
    if (plain?.kind === "invalid") return plain;
    const book = plain ? { text: plain.value } : await readEpub(bytes);
    const text = storable(book.text);
    checkTextSize(Buffer.byteLength(text));
    if (!/\S/.test(text)) throw new Unreadable("has no text in it");
    return ok({ ...book, text });
  } catch (error) {
    return refusalOf(error);
  }
}
