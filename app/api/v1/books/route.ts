import { privateRoute } from "@/app/_guard/routes";
import { json, reply } from "@/app/_http/api-replies";
import { bodyOf, queryOf } from "@/app/_http/request-input";
import { listBooks, receiveBook } from "@/domain/books";

export const GET = privateRoute(async (scope, request) =>
  reply(await listBooks(scope, queryOf(request)), ({ items, nextCursor }) =>
    json({ books: items, nextCursor }),
  ),
);

export const POST = privateRoute(async (scope, request) =>
  reply(await receiveBook(scope, undefined, bodyOf(request)), (book) => json(book, 201)),
);
