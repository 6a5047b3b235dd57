import { privateRoute } from "@/app/_guard/routes";
import { noContent, reply } from "@/app/_http/api-replies";
import { withJson } from "@/app/_http/request-input";
import { found } from "@/core/input/result";
import { deleteKeyring, getKeyring, putKeyring } from "@/domain/sealed";

export const GET = privateRoute(async (scope) => reply(found(await getKeyring(scope))));

export const PUT = privateRoute(async (scope, request) =>
  reply(await withJson(request, (body) => putKeyring(scope, body))),
);

export const DELETE = privateRoute(async (scope) => reply(await deleteKeyring(scope), noContent));
