import { privateRoute } from "@/app/_guard/routes";
import { reply } from "@/app/_http/api-replies";
import { fileReply } from "@/app/_http/file-reply";
import { bodyOf, queryOf } from "@/app/_http/request-input";
import { missing } from "@/core/input/result";
import { putAttachment } from "@/domain/files/attachments";
import { getFile, openFile } from "@/domain/files/storage";

export const GET = privateRoute<{ id: string }>(async (scope, request, { id }) => {
  const file = await getFile(scope, id);
  return file ? fileReply(request, file, openFile(scope, file).range) : reply(missing);
});

export const PUT = privateRoute<{ id: string }>(async (scope, request, { id }) =>
  reply(await putAttachment(scope, id, queryOf(request), bodyOf(request))),
);
