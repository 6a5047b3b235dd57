import { privateRoute } from "@/app/_guard/routes";
import { noContent, reply } from "@/app/_http/api-replies";
import { removeMember } from "@/domain/circles";

export const DELETE = privateRoute<{ id: string; userId: string }>(async (scope, _request, { id, userId }) =>
  reply(await removeMember(scope, id, userId), noContent),
);
