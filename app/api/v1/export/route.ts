import { privateRoute } from "@/app/_guard/routes";
import { download, reply } from "@/app/_http/api-replies";
import { queryOf } from "@/app/_http/request-input";
import { exportDiary } from "@/domain/exports";

export const GET = privateRoute(async (scope, request) =>
  reply(await exportDiary(scope, queryOf(request)), download),
);
