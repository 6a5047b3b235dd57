import { privateRoute } from "@/app/_guard/routes";
import { reply } from "@/app/_http/api-replies";
import { restoreEntry } from "@/domain/entries";

export const POST = privateRoute<{ id: string }>(async (scope, _request, { id }) =>
  reply(await restoreEntry(scope, id)),
);
