import { privateRoute } from "@/app/_guard/routes";
import { noContent, reply } from "@/app/_http/api-replies";
import { bodyOf } from "@/app/_http/request-input";
import { found } from "@/core/input/result";
import { deleteBook, getBook, receiveBook } from "@/domain/books";

export const GET = privateRoute<{ id: string }>(async (scope, _request, { id }) =>
  reply(found(await getBook(scope, id))),
);

export const PATCH = privateRoute<{ id: string }>(async (scope, request, { id }) =>
  reply(await receiveBook(scope, id, bodyOf(request))),
);

export const DELETE = privateRoute<{ id: string }>(async (scope, _request, { id }) =>
  reply(await deleteBook(scope, id), noContent),
);
