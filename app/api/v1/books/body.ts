import { fieldsOf, uploadOf } from "@/app/_http/form-data";
import { withBytes, withJson } from "@/app/_http/request-input";
import { bookInputOf } from "@/app/books/form-input";
import { BOOK_MEGABYTES } from "@/core/input/limits";
import { invalid, type Invalid } from "@/core/input/result";
import type { Upload } from "@/domain/books";

/** Room for the longest text once it is escaped, or its line ends doubled. */
const BODY_MEGABYTES = 2 * BOOK_MEGABYTES;

/** A book comes as JSON, or as the form with its file. */
export function withBookBody<T>(
  request: Request,
  work: (input: unknown, upload?: Upload) => Promise<T>,
): Promise<T | Invalid> {
  const type = request.headers.get("content-type") ?? "";
  if (!type.startsWith("multipart/form-data")) return withJson(request, work, BODY_MEGABYTES);

  return withBytes(request, BODY_MEGABYTES, async (bytes) => {
    const body = new Response(bytes as BodyInit, { headers: { "Content-Type": type } });
    const data = await body.formData().catch(() => undefined);
    return data
      ? work(bookInputOf(fieldsOf(data)), await uploadOf(data))
      : invalid({ body: ["is not a valid form"] });
  });
}
