import { privateRoute } from "@/app/_guard/routes";
import { noContent, reply } from "@/app/_http/api-replies";
import { fileReply } from "@/app/_http/file-reply";
import { bodyOf } from "@/app/_http/request-input";
import { missing } from "@/core/input/result";
import { openFile } from "@/domain/files/storage";
import { getSealedFile, putSealedFile } from "@/domain/sealed";

export const GET = privateRoute<{ id: string }>(async (scope, request, { id }) => {
  const file = await getSealedFile(scope, id);
  return file ? fileReply(request, { ...file, id }, openFile(scope, file).range) : reply(missing);
});

export const PUT = privateRoute<{ id: string }>(async (scope, request, { id }) =>
  reply(await putSealedFile(scope, id, bodyOf(request)), noContent),
);
