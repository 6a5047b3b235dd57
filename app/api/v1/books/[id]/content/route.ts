import { privateRoute } from "@/app/_guard/routes";
import { plainText, reply } from "@/app/_http/api-replies";
import { withBytes } from "@/app/_http/request-input";
import { BOOK_MEGABYTES } from "@/core/input/limits";
import { found } from "@/core/input/result";
import { getFullText, updateBook } from "@/domain/books";

export const GET = privateRoute<{ id: string }>(async (scope, _request, { id }) =>
  reply(found(await getFullText(scope, id)), plainText),
);

export const PUT = privateRoute<{ id: string }>(async (scope, request, { id }) =>
  reply(await withBytes(request, BOOK_MEGABYTES, (bytes) => updateBook(scope, id, {}, { bytes }))),
);
