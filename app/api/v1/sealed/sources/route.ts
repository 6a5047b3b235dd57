import { privateRoute } from "@/app/_guard/routes";
import { reply } from "@/app/_http/api-replies";
import { queryOf } from "@/app/_http/request-input";
import { listPlainSources } from "@/domain/sealed";

export const GET = privateRoute(async (scope, request) =>
  reply(await listPlainSources(scope, queryOf(request))),
);
