import { privateRoute } from "@/app/_guard/routes";
import { json, reply } from "@/app/_http/api-replies";
import { queryOf, withJson } from "@/app/_http/request-input";
import { createEntry, listEntries } from "@/domain/entries";

export const GET = privateRoute(async (scope, request) =>
  reply(await listEntries(scope, queryOf(request)), ({ items, nextCursor }) =>
    json({ entries: items, nextCursor }),
  ),
);

export const POST = privateRoute(async (scope, request) =>
  reply(await withJson(request, (body) => createEntry(scope, body)), ({ entry, created }) =>
    json(entry, created ? 201 : 200),
  ),
);
