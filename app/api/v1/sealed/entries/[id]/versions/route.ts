import { privateRoute } from "@/app/_guard/routes";
import { json, noContent, reply } from "@/app/_http/api-replies";
import { queryOf, withJson } from "@/app/_http/request-input";
import { addSealedVersions, listSealedVersions } from "@/domain/sealed";

export const GET = privateRoute<{ id: string }>(async (scope, request, { id }) =>
  reply(await listSealedVersions(scope, id, queryOf(request)), ({ items, nextCursor }) =>
    json({ versions: items, nextCursor }),
  ),
);

export const POST = privateRoute<{ id: string }>(async (scope, request, { id }) =>
  reply(await withJson(request, (body) => addSealedVersions(scope, id, body)), noContent),
);
