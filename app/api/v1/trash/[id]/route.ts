import { privateRoute } from "@/app/_guard/routes";
import { noContent, reply } from "@/app/_http/api-replies";
import { deleteForever } from "@/domain/entries";

export const DELETE = privateRoute<{ id: string }>(async (scope, _request, { id }) =>
  reply(await deleteForever(scope, id), noContent),
);
