import { privateRoute } from "@/app/_guard/routes";
import { noContent, reply } from "@/app/_http/api-replies";
import { withdrawInvitation } from "@/domain/circles";

export const DELETE = privateRoute<{ id: string; invitationId: string }>(
  async (scope, _request, { id, invitationId }) =>
    reply(await withdrawInvitation(scope, id, invitationId), noContent),
);
