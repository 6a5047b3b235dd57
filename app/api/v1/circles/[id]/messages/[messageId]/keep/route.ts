import { privateRoute } from "@/app/_guard/routes";
import { json, reply } from "@/app/_http/api-replies";
import { keepInDiary } from "@/domain/circles";

export const POST = privateRoute<{ id: string; messageId: string }>(
  async (scope, _request, { id, messageId }) =>
    reply(await keepInDiary(scope, id, messageId), (entry) => json(entry, 201)),
);
