import { privateRoute } from "@/app/_guard/routes";
import { noContent, reply } from "@/app/_http/api-replies";
import { markRead } from "@/domain/circles";

export const POST = privateRoute<{ id: string }>(async (scope, _request, { id }) =>
  reply(await markRead(scope, id), noContent),
);
