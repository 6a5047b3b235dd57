import { privateRoute } from "@/app/_guard/routes";
import { json, reply } from "@/app/_http/api-replies";
import { withJson } from "@/app/_http/request-input";
import { invite } from "@/domain/circles";

export const POST = privateRoute<{ id: string }>(async (scope, request, { id }) =>
  reply(await withJson(request, (body) => invite(scope, id, body)), (invitation) => json(invitation, 201)),
);
