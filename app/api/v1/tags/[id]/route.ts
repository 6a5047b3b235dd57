import { privateRoute } from "@/app/_guard/routes";
import { noContent, reply } from "@/app/_http/api-replies";
import { withJson } from "@/app/_http/request-input";
import { deleteLabel, renameLabel } from "@/domain/entries";

export const PATCH = privateRoute<{ id: string }>(async (scope, request, { id }) =>
  reply(await withJson(request, (body) => renameLabel(scope, "tags", id, body)), noContent),
);

export const DELETE = privateRoute<{ id: string }>(async (scope, _request, { id }) =>
  reply(await deleteLabel(scope, "tags", id), noContent),
);
