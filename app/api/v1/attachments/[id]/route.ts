import { privateRoute } from "@/app/_guard/routes";
import { reply } from "@/app/_http/api-replies";
import { fileReply } from "@/app/_http/file-reply";
import { found } from "@/core/input/result";
import { getFile, openFile } from "@/domain/files/storage";

export const GET = privateRoute<{ id: string }>(async (scope, request, { id }) =>
  reply(found(await getFile(scope, id)), (file) => fileReply(request, file, openFile(scope, file).range)),
);
