import { entryRoute } from "@/app/_guard/routes";
import { noContent, reply } from "@/app/_http/api-replies";
import { deleteForever } from "@/domain/entries";

export const DELETE = entryRoute(async (scope, _request, { id }) =>
  reply(await deleteForever(scope, id), noContent),
);
