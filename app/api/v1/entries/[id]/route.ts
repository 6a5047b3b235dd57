import { entryRoute } from "@/app/_guard/routes";
import { noContent, reply } from "@/app/_http/api-replies";
import { withJson } from "@/app/_http/request-input";
import { found } from "@/core/input/result";
import { getEntry, trashEntry, updateEntry } from "@/domain/entries";

export const GET = entryRoute(async (scope, _request, { id }) => reply(found(await getEntry(scope, id))));

export const PATCH = entryRoute(async (scope, request, { id }) =>
  reply(await withJson(request, (body) => updateEntry(scope, id, body))),
);

export const DELETE = entryRoute(async (scope, _request, { id }) =>
  reply(await trashEntry(scope, id), noContent),
);
