import { privateRoute } from "@/app/_guard/routes";
import { json, reply } from "@/app/_http/api-replies";
import { withJson } from "@/app/_http/request-input";
import { createCircle, listCircles } from "@/domain/circles";

export const GET = privateRoute(async (scope) => json({ circles: await listCircles(scope) }));

export const POST = privateRoute(async (scope, request) =>
  reply(await withJson(request, (body) => createCircle(scope, body)), (circle) => json(circle, 201)),
);
