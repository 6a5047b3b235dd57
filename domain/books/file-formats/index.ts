import { isZip } from "@/core/formats/files/archive";
import { decodeText } from "@/core/formats/files/decode-text";
import { refusalOf, Unreadable } from "@/core/formats/files/unreadable";
import { ok, type Invalid, type Ok } from "@/core/input/result";
import { storable } from "@/core/text/plain";
import { readEpub, type BookFile } from "./epub";
import { checkTextSize } from "./size";

export type { BookFile };

/** Text or EPUB, judged by content. */
export async function readBookFile(bytes: Buffer): Promise<Ok<BookFile> | Invalid> {
  try {
    checkTextSize(bytes.length);
    const book = isZip(bytes) ? await readEpub(bytes) : { text: decodeText(bytes) };
    const text = storable(book.text);
    checkTextSize(Buffer.byteLength(text));
    if (!/\S/.test(text)) throw new Unreadable("has no text in it");
    return ok({ ...book, text });
  } catch (error) {
    return refusalOf(error);
  }
}
