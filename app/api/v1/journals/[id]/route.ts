import { privateRoute } from "@/app/_guard/routes";
import { noContent, reply } from "@/app/_http/api-replies";
import { queryOf, withJson } from "@/app/_http/request-input";
import { deleteJournal, updateJournal } from "@/domain/journals";

export const PATCH = privateRoute<{ id: string }>(async (scope, request, { id }) =>
  reply(await withJson(request, (body) => updateJournal(scope, id, body))),
);

export const DELETE = privateRoute<{ id: string }>(async (scope, request, { id }) =>
  reply(await deleteJournal(scope, id, queryOf(request).moveTo), noContent),
);
