import { privateRoute } from "@/app/_guard/routes";
import { json, reply } from "@/app/_http/api-replies";
import { withJson } from "@/app/_http/request-input";
import { createJournal, listJournals } from "@/domain/journals";

export const GET = privateRoute(async (scope) => json({ journals: await listJournals(scope) }));

export const POST = privateRoute(async (scope, request) =>
  reply(await withJson(request, (body) => createJournal(scope, body)), (journal) => json(journal, 201)),
);
