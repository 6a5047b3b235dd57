import { upload } from "@/browser/api/call-api";
import { BOOK_MEGABYTES } from "@/core/input/limits";
import { stateOfRefusal, type FormState } from "@/ui/parts/form-state";

/** Sends the book form to the API. Gives the book's id, or what the form should show. */
export async function sendBook(
  userId: string,
  data: FormData,
  stored: { id?: string; text: string },
  onProgress: (fraction: number) => void,
): Promise<string | FormState> {
  const file = data.get("file");
  if (file instanceof File && file.size > BOOK_MEGABYTES * 2 ** 20) {
    return { errors: { file: [`should be at most ${BOOK_MEGABYTES} MB`] } };
  }
  if (data.get("content.fullText") === stored.text) data.delete("content.fullText");

  const [method, path] = stored.id ? ["PATCH", `/books/${stored.id}`] : ["POST", "/books"];
  const answer = await upload<{ id: string }>(userId, method, path, data, onProgress);
  return answer.value?.id ?? stateOfRefusal(answer);
}
