import { decodeText } from "../../files/decode-text";
import { Unreadable } from "../../files/unreadable";
import { isZip } from "../../files/zip";
import { invalid, ok, type Invalid, type Ok } from "../../result";
import { storable } from "../../text/plain";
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
    if (error instanceof Unreadable)
      return { ...invalid({ file: [error.message] }), tooLarge: error.tooLarge };
    throw error;
  }
}
