import { privateRoute } from "@/app/_guard/routes";
import { json, reply } from "@/app/_http/api-replies";
import { withJson } from "@/app/_http/request-input";
import { mergeTag } from "@/domain/entries";

export const POST = privateRoute<{ id: string }>(async (scope, request, { id }) =>
  reply(await withJson(request, (body) => mergeTag(scope, id, body)), (heir) => json({ id: heir })),
);
