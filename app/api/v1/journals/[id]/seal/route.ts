import { privateRoute } from "@/app/_guard/routes";
import { reply } from "@/app/_http/api-replies";
import { withJson } from "@/app/_http/request-input";
import { sealJournal } from "@/domain/sealed";

export const PUT = privateRoute<{ id: string }>(async (scope, request, { id }) =>
  reply(await withJson(request, (body) => sealJournal(scope, id, body))),
);
