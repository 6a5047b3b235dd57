import { privateRoute } from "@/app/_guard/routes";
import { reply } from "@/app/_http/api-replies";
import { restoreSealedEntry } from "@/domain/sealed";

export const POST = privateRoute<{ id: string }>(async (scope, _request, { id }) =>
  reply(await restoreSealedEntry(scope, id)),
);
