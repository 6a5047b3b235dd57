import { privateRoute } from "@/app/_guard/routes";
import { json, reply } from "@/app/_http/api-replies";
import { queryOf, withJson } from "@/app/_http/request-input";
import { listMessages, postMessage } from "@/domain/circles";

export const GET = privateRoute<{ id: string }>(async (scope, request, { id }) =>
  reply(await listMessages(scope, id, queryOf(request)), ({ items, ...rest }) =>
    json({ messages: items, ...rest }),
  ),
);

export const POST = privateRoute<{ id: string }>(async (scope, request, { id }) =>
  reply(await withJson(request, (body) => postMessage(scope, id, body)), ({ message, created }) =>
    json(message, created ? 201 : 200),
  ),
);
