import { privateRoute } from "@/app/_guard/routes";
import { reply } from "@/app/_http/api-replies";
import { fileReply } from "@/app/_http/file-reply";
import { bodyOf, queryOf } from "@/app/_http/request-input";
import { found } from "@/core/input/result";
import { putAttachment } from "@/domain/files/attachments";
import { getFile, openFile } from "@/domain/files/storage";

export const GET = privateRoute<{ id: string }>(async (scope, request, { id }) =>
  reply(found(await getFile(scope, id)), (file) => fileReply(request, file, openFile(scope, file).range)),
);

export const PUT = privateRoute<{ id: string }>(async (scope, request, { id }) =>
  reply(await putAttachment(scope, id, queryOf(request), bodyOf(request))),
);
