import { privateRoute } from "@/app/_guard/routes";
import { download, reply } from "@/app/_http/api-replies";
import { queryOf, withForm } from "@/app/_http/request-input";
import { selectedIds } from "@/domain/entries";
import { exportDiary, exportEntries } from "@/domain/exports";

export const GET = privateRoute(async (scope, request) =>
  reply(await exportDiary(scope, queryOf(request)), download),
);

/** For the form of a list in which entries are selected. */
export const POST = privateRoute(async (scope, request) =>
  reply(await withForm(request, (form) => selectedIds(scope, form)), (ids) =>
    download(exportEntries(scope, ids)),
  ),
);
