import { json, reply } from "@/app/_http/api-replies";
import { withBytes } from "@/app/_http/request-input";
import { PHOTO_MEGABYTES } from "@/core/input/limits";
import type { Scope } from "@/domain/accounts";
import { addPhoto } from "@/domain/photos";

export async function receivePhoto(scope: Scope, request: Request, entryId?: string): Promise<Response> {
  const result = await withBytes(request, PHOTO_MEGABYTES, (bytes) => addPhoto(scope, bytes, entryId));
  return reply(result, (photo) => json(photo, 201));
}
