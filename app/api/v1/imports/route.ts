import { privateRoute } from "@/app/_guard/routes";
import { json, reply } from "@/app/_http/api-replies";
import { announcedSize, chunksOf, queryOf } from "@/app/_http/request-input";
import { startImport } from "@/domain/imports";

export const POST = privateRoute(async (scope, request) =>
  reply(await startImport(scope, queryOf(request), chunksOf(request), announcedSize(request)), (job) =>
    json(job, 202),
  ),
);
