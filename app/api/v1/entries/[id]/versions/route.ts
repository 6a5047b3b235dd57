import { entryRoute } from "@/app/_guard/routes";
import { json, reply } from "@/app/_http/api-replies";
import { queryOf } from "@/app/_http/request-input";
import { missing } from "@/core/input/result";
import { getEntry, getTrashedEntry, listVersions } from "@/domain/entries";

export const GET = entryRoute(async (scope, request, { id }) =>
  reply(
    ((await getEntry(scope, id)) ?? (await getTrashedEntry(scope, id)))
      ? await listVersions(scope, id, queryOf(request))
      : missing,
    ({ items, nextCursor }) => json({ versions: items, nextCursor }),
  ),
);
