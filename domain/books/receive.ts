// A book as a request brings it. A large body is stored as it arrives, and only a worker ever holds it whole.
import { collect } from "@/core/formats/files/bytes";
import { refusalOf } from "@/core/formats/files/unreadable";
import { fieldsOf } from "@/core/input/form-data";
import { parseJson } from "@/core/input/json";
import { BOOK_MEGABYTES } from "@/core/input/limits";
import { invalid, missing, type Invalid, type Missing, type Ok } from "@/core/input/result";
import type { Book } from "@/core/library/library";
import { withScope, type Scope } from "@/db/transaction";
import { limited, type Sent } from "../files/sent";
import { dropLooseFiles, openFile, storeFile, type StoredFile } from "../files/storage";
import { uploadOf, type Upload } from "../files/upload";
import { workOnFile } from "../workers/storage";
import { SHORT_TEXT } from "../workers/text";
import { createBook, getBook, updateBook } from "./books";
import { bookInputOf } from "./form-input";

export interface Body extends Sent {
  /** A form's content type, `file` for the bare text or EPUB, and otherwise JSON. */
  type: string;
  /** For a bare text. */
  encoding?: string;
}

/** Creates a book, or changes the one with this id. */
export async function receiveBook(
  scope: Scope,
  id: string | undefined,
  body: Body,
): Promise<Ok<Book> | Invalid | Missing> {
  if (id !== undefined && !(await getBook(scope, id))) return missing;
  const isSmall = body.size > 0 && body.size <= SHORT_TEXT;
  const kind = { type: body.type, encoding: body.encoding };
  const fileId = crypto.randomUUID();
  try {
    const megabytes = mostMegabytes(body);
    const chunks = limited(body, megabytes * 2 ** 20, `${megabytes} MB`);
    const sent = await (isSmall
      ? collect(chunks)
      : storeFile(scope, { id: fileId, name: "", importId: fileId, size: body.size }, chunks));
    return await (isSmall
      ? saveSentBook(scope, id, kind, sent)
      : workOnFile(scope, "saveSentBook", saveSentBook, id, kind, sent).catch(refusalOf));
  } catch (error) {
    const { fields, tooLarge } = refusalOf(error);
    return { ...invalid({ body: fields.file ?? [] }), tooLarge };
  } finally {
    if (!isSmall) await withScope(scope, (tx) => dropLooseFiles(scope, tx, fileId));
  }
}

export async function saveSentBook(
  scope: Scope,
  id: string | undefined,
  { type, encoding }: Pick<Body, "type" | "encoding">,
  sent: Buffer | StoredFile,
): Promise<Ok<Book> | Invalid | Missing> {
  const bytes = Buffer.isBuffer(sent) ? sent : await collect(openFile(scope, sent).all());
  const save = (...what: [input: unknown, upload?: Upload]): ReturnType<typeof createBook> =>
    id === undefined ? createBook(scope, ...what) : updateBook(scope, id, ...what);
  if (type === "file") return save({ encoding }, { bytes });
  if (!type.startsWith("multipart/form-data")) {
    const json = parseJson(bytes);
    return json.kind === "ok" ? save(json.value) : json;
  }
  const form = new Response(bytes as BodyInit, { headers: { "Content-Type": type } });
  const data = await form.formData().catch(() => undefined);
  return data
    ? save(bookInputOf(fieldsOf(data)), await uploadOf(data))
    : invalid({ body: ["is not a valid form"] });
}

/** Room for the longest text once it is escaped, or its line ends doubled. */
function mostMegabytes({ type }: Body): number {
  return type === "file" ? BOOK_MEGABYTES : 2 * BOOK_MEGABYTES;
}
