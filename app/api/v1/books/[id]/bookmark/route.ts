import { privateRoute } from "@/app/_guard/routes";
import { noContent, reply } from "@/app/_http/api-replies";
import { withJson } from "@/app/_http/request-input";
import { moveBookmark } from "@/domain/books";

export const PUT = privateRoute<{ id: string }>(async (scope, request, { id }) =>
  reply(await withJson(request, (body) => moveBookmark(scope, id, body)), noContent),
);
