import { privateRoute } from "@/app/_guard/routes";
import { json, reply } from "@/app/_http/api-replies";
import { queryOf } from "@/app/_http/request-input";
import { searchBook } from "@/domain/books";

export const GET = privateRoute<{ id: string }>(async (scope, request, { id }) =>
  reply(await searchBook(scope, id, queryOf(request)), ({ items, nextCursor }) =>
    json({ matches: items, nextCursor }),
  ),
);
