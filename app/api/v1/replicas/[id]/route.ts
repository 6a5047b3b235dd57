import { privateRoute } from "@/app/_guard/routes";
import { noContent, reply } from "@/app/_http/api-replies";
import { removeReplica, rescueKeyOf } from "@/domain/sync";

export const GET = privateRoute<{ id: string }>(async (scope, _request, { id }) =>
  reply(await rescueKeyOf(scope, id)),
);

export const DELETE = privateRoute<{ id: string }>(async (scope, _request, { id }) =>
  reply(await removeReplica(scope, id), noContent),
);
