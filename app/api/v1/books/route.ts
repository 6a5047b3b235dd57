import { privateRoute } from "@/app/_guard/routes";
import { json, reply } from "@/app/_http/api-replies";
import { queryOf } from "@/app/_http/request-input";
import { createBook, listBooks } from "@/domain/books";
import { withBookBody } from "./body";

export const GET = privateRoute(async (scope, request) =>
  reply(await listBooks(scope, queryOf(request)), ({ items, nextCursor }) =>
    json({ books: items, nextCursor }),
  ),
);

export const POST = privateRoute(async (scope, request) =>
  reply(await withBookBody(request, (input, upload) => createBook(scope, input, upload)), (book) =>
    json(book, 201),
  ),
);
