import { privateRoute } from "@/app/_guard/routes";
import { plainText, reply } from "@/app/_http/api-replies";
import { bodyOf, queryOf } from "@/app/_http/request-input";
import { found } from "@/core/input/result";
import { getFullText, receiveBook } from "@/domain/books";

export const GET = privateRoute<{ id: string }>(async (scope, _request, { id }) =>
  reply(found(await getFullText(scope, id)), plainText),
);

export const PUT = privateRoute<{ id: string }>(async (scope, request, { id }) =>
  reply(
    await receiveBook(scope, id, { ...bodyOf(request), type: "file", encoding: queryOf(request).encoding }),
  ),
);
