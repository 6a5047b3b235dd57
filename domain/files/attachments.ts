import { z } from "zod";
import type { Attachment } from "@/core/diary/entry";
import type { Chunks } from "@/core/formats/files/bytes";
import { refusalOf, Unreadable } from "@/core/formats/files/unreadable";
import { nameField } from "@/core/input/fields";
import { ATTACHMENT_GIGABYTES } from "@/core/input/limits";
import { missing, ok, parse, type Invalid, type Missing, type Ok } from "@/core/input/result";
import { ATTACHMENT_PATH } from "@/core/markdown/media-links";
import { withScope, type Scope } from "@/db/transaction";
import { attach, getEntry } from "../entries";
import { dropFile, storeFile } from "./storage";

export const attachmentInput = z.object({
  filename: nameField
    .overwrite((name) =>
      name
        .normalize()
        .replace(/^.*[/\\]/s, "")
        .replace(/\p{Cc}/gu, " "),
    )
    .optional(),
});

/** With no entry, the file waits for one whose text shows it. `size` is what was announced. */
export async function addAttachment(
  scope: Scope,
  input: unknown,
  body: { chunks: Chunks; size: number },
  entryId?: string,
): Promise<Ok<Attachment> | Invalid | Missing> {
  if (entryId !== undefined && !(await getEntry(scope, entryId))) return missing;
  const parsed = parse(attachmentInput, input);
  if (parsed.kind !== "ok") return parsed;
  const id = crypto.randomUUID();
  try {
    checkSize(body.size);
    const file = await storeFile(scope, { id, name: parsed.value.filename || "attachment" }, checked(body));
    if (entryId === undefined || (await withScope(scope, (tx) => attach(scope, tx, "files", entryId, id))))
      return ok({ ...file, url: ATTACHMENT_PATH + id });
    await dropFile(scope, id);
    return missing;
  } catch (error) {
    return refusalOf(error);
  }
}

async function* checked({ chunks, size }: { chunks: Chunks; size: number }): AsyncGenerator<Buffer> {
  let received = 0;
  for await (const chunk of chunks) {
    checkSize((received += chunk.length));
    yield chunk;
  }
  if (received < size) throw new Unreadable("was cut short");
  if (received === 0) throw new Unreadable("is empty");
}

function checkSize(bytes: number): void {
  if (bytes > ATTACHMENT_GIGABYTES * 2 ** 30)
    throw new Unreadable(`should be at most ${ATTACHMENT_GIGABYTES} GB`, true);
}
