import { json, reply } from "@/app/_http/api-replies";
import { bodyOf, queryOf } from "@/app/_http/request-input";
import type { Scope } from "@/domain/accounts";
import { addAttachment } from "@/domain/files/attachments";

export async function receiveAttachment(scope: Scope, request: Request, entryId?: string): Promise<Response> {
  return reply(await addAttachment(scope, queryOf(request), bodyOf(request), entryId), (file) =>
    json(file, 201),
  );
}
