import { privateRoute } from "@/app/_guard/routes";
import { noContent, reply } from "@/app/_http/api-replies";
import { withJson } from "@/app/_http/request-input";
import { deleteMessage, editMessage } from "@/domain/circles";

export const PATCH = privateRoute<{ id: string; messageId: string }>(
  async (scope, request, { id, messageId }) =>
    reply(await withJson(request, (body) => editMessage(scope, id, messageId, body))),
);

export const DELETE = privateRoute<{ id: string; messageId: string }>(
  async (scope, _request, { id, messageId }) => reply(await deleteMessage(scope, id, messageId), noContent),
);
