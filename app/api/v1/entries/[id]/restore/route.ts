import { entryRoute } from "@/app/_guard/routes";
import { reply } from "@/app/_http/api-replies";
import { restoreEntry } from "@/domain/entries";

export const POST = entryRoute(async (scope, _request, { id }) => reply(await restoreEntry(scope, id)));
