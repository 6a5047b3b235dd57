import { privateRoute } from "@/app/_guard/routes";
import { json, reply } from "@/app/_http/api-replies";
import { queryOf, withJson } from "@/app/_http/request-input";
import { missing } from "@/core/input/result";
import { getBook } from "@/domain/books";
import { createHighlight, listHighlights } from "@/domain/highlights";

export const GET = privateRoute<{ id: string }>(async (scope, request, { id }) => {
  const { cursor, limit } = queryOf(request);
  return reply(
    (await getBook(scope, id)) ? await listHighlights(scope, { book: id, cursor, limit }) : missing,
    ({ items, nextCursor }) =>
      json({
        highlights: items.map(({ id, text, note, page, createdAt }) => ({ id, text, note, page, createdAt })),
        nextCursor,
      }),
  );
});

export const POST = privateRoute<{ id: string }>(async (scope, request, { id }) =>
  reply(await withJson(request, (body) => createHighlight(scope, id, body)), (highlight) =>
    json(highlight, 201),
  ),
);
