import { privateRoute } from "@/app/_guard/routes";
import { json, noContent, reply } from "@/app/_http/api-replies";
import { withJson } from "@/app/_http/request-input";
import { deleteCircle, getCircle, listMembers, updateCircle } from "@/domain/circles";

export const GET = privateRoute<{ id: string }>(async (scope, _request, { id }) => {
  const circle = await getCircle(scope, id);
  return reply(await listMembers(scope, id), (members) => json({ ...circle, members }));
});

export const PATCH = privateRoute<{ id: string }>(async (scope, request, { id }) =>
  reply(await withJson(request, (body) => updateCircle(scope, id, body))),
);

export const DELETE = privateRoute<{ id: string }>(async (scope, _request, { id }) =>
  reply(await deleteCircle(scope, id), noContent),
);
