import { privateRoute } from "@/app/_guard/routes";
import { noContent, reply } from "@/app/_http/api-replies";
import { found } from "@/core/input/result";
import { deleteBook, getBook, updateBook } from "@/domain/books";
import { withBookBody } from "../body";

export const GET = privateRoute<{ id: string }>(async (scope, _request, { id }) =>
  reply(found(await getBook(scope, id))),
);

export const PATCH = privateRoute<{ id: string }>(async (scope, request, { id }) =>
  reply(await withBookBody(request, (input, upload) => updateBook(scope, id, input, upload))),
);

export const DELETE = privateRoute<{ id: string }>(async (scope, _request, { id }) =>
  reply(await deleteBook(scope, id), noContent),
);
