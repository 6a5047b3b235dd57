import type { Attachment } from "@/core/diary/entry";
import type { Chunks } from "@/core/formats/files/bytes";
import { refusalOf, Unreadable } from "@/core/formats/files/unreadable";
import { nameField } from "@/core/input/fields";
import { isId } from "@/core/input/ids";
import { ATTACHMENT_GIGABYTES } from "@/core/input/limits";
import { missing, ok, parse, type Invalid, type Missing, type Ok } from "@/core/input/result";
import { ATTACHMENT_PATH } from "@/core/markdown/media-links";
import { isUniqueViolation } from "@/db/failure";
import { ownRow } from "@/db/owned-row";
import { files } from "@/db/schema/files";
import { withScope, type Scope } from "@/db/transaction";
import { z } from "zod";
import { attach, getEntry } from "../entries";
import { limited, type Sent } from "./sent";
import { dropFile, getFile, storeFile, type StoredFile } from "./storage";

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

/** With no entry, the file waits for one whose text shows it. */
export async function addAttachment(
  scope: Scope,
  input: unknown,
  body: Sent,
  entryId?: string,
): Promise<Ok<Attachment> | Invalid | Missing> {
  if (entryId !== undefined && !(await getEntry(scope, entryId))) return missing;
  const parsed = parse(attachmentInput, input);
  if (parsed.kind !== "ok") return parsed;
  const id = crypto.randomUUID();
  try {
    const chunks = limited(body, ATTACHMENT_GIGABYTES * 2 ** 30, `${ATTACHMENT_GIGABYTES} GB`);
    const file = await storeFile(
      scope,
      { id, name: parsed.value.filename || "attachment", size: body.size },
      unlessEmpty(chunks),
    );
    if (entryId === undefined || (await withScope(scope, (tx) => attach(scope, tx, "files", entryId, id))))
      return ok({ ...file, url: ATTACHMENT_PATH + id });
    await dropFile(scope, id);
    return missing;
  } catch (error) {
    return refusalOf(error);
  }
}

/** Under an id of the sender's choosing, so that sending it again stores nothing. Another user's id is `missing`. */
export async function putAttachment(
  scope: Scope,
  id: string,
  input: unknown,
  body: Sent,
): Promise<Ok<Attachment> | Invalid | Missing> {
  if (!isId(id)) return missing;
  const present = ({ type, ...file }: StoredFile): Ok<Attachment> | Missing =>
    type ? ok({ ...file, type, url: ATTACHMENT_PATH + file.id }) : missing;
  const known = await getFile(scope, id);
  if (known?.type) return present(known);
  // It arrives under another id, so that a try which hangs cannot mingle with the next, or take it away.
  const added = await addAttachment(scope, input, body);
  if (added.kind !== "ok") return added;
  try {
    await withScope(scope, (tx) =>
      tx
        .update(files)
        .set({ id })
        .where(ownRow(scope, files, added.value.id)),
    );
  } catch (error) {
    await dropFile(scope, added.value.id);
    if (!isUniqueViolation(error)) throw error;
  }
  const stored = await getFile(scope, id);
  return stored ? present(stored) : missing;
}

async function* unlessEmpty(chunks: Chunks): AsyncGenerator<Buffer> {
  let isEmpty = true;
  for await (const chunk of chunks) {
    isEmpty &&= chunk.length === 0;
    yield chunk;
  }
  if (isEmpty) throw new Unreadable("is empty");
}
