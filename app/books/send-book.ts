import type { FieldErrors } from "@/domain/result";
import { BOOK_MEGABYTES } from "@/domain/text/limits";
import type { FormState } from "../_ui/form-state";
import { upload } from "../_ui/upload";

type Reply = { id?: string; error?: { message: string; fields?: FieldErrors } } | null;

/** Sends the book form to the API. Gives the book's id, or what the form should show. */
export async function sendBook(
  data: FormData,
  stored: { id?: string; text: string },
  onProgress: (fraction: number) => void,
): Promise<string | FormState> {
  const file = data.get("file");
  if (file instanceof File && file.size > BOOK_MEGABYTES * 2 ** 20) {
    return { errors: { file: [`should be at most ${BOOK_MEGABYTES} MB`] } };
  }
  if (data.get("content.fullText") === stored.text) data.delete("content.fullText");

  const [method, url] = stored.id ? ["PATCH", `/api/v1/books/${stored.id}`] : ["POST", "/api/v1/books"];
  const { status, body } = await upload(method, url, data, onProgress);
  const { id, error } = (body as Reply) ?? {};
  if (id) return id;
  if (status === 401)
    return {
      message: "Not saved, because you are no longer logged in. Log in again in another tab, then save here.",
    };
  if (error?.fields && !error.fields.body) return { errors: error.fields };
  if (status === 413)
    return { message: "Not saved: that is more than this server, or a proxy in front of it, accepts." };
  return { message: `Not saved. ${error?.message ?? `The server answered ${status}.`}` };
}
