import { privateRoute } from "@/app/_guard/routes";
import { noContent, reply } from "@/app/_http/api-replies";
import { withJson } from "@/app/_http/request-input";
import { putSealedEntry, trashSealedEntry } from "@/domain/sealed";

export const PUT = privateRoute<{ id: string }>(async (scope, request, { id }) =>
  reply(await withJson(request, (body) => putSealedEntry(scope, id, body))),
);

export const DELETE = privateRoute<{ id: string }>(async (scope, _request, { id }) =>
  reply(await trashSealedEntry(scope, id), noContent),
);
