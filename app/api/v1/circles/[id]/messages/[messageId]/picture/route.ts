import { privateRoute } from "@/app/_guard/routes";
import { API_HEADERS, reply } from "@/app/_http/api-replies";
import { queryOf } from "@/app/_http/request-input";
import { getPicture } from "@/domain/circles";

export const GET = privateRoute<{ id: string; messageId: string }>(
  async (scope, request, { id, messageId }) =>
    reply(
      await getPicture(scope, id, messageId, queryOf(request)),
      (bytes) =>
        new Response(bytes as BodyInit, { headers: { ...API_HEADERS, "Content-Type": "image/webp" } }),
    ),
);
