import { addAttachment } from "@/domain/files/attachments";
import { valueOf } from "./accounts";

export async function addFile(scope, filename, bytes, entryId?) {
  return valueOf(await addAttachment(scope, { filename }, { chunks: [bytes], size: bytes.length }, entryId));
}
