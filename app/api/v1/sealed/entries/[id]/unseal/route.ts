import { privateRoute } from "@/app/_guard/routes";
import { reply } from "@/app/_http/api-replies";
import { withJson } from "@/app/_http/request-input";
import { unsealEntry } from "@/domain/sealed";

/** It comes with its whole history. */
const LIMITS = { megabytes: 64, values: 100_000 };

export const POST = privateRoute<{ id: string }>(async (scope, request, { id }) =>
  reply(await withJson(request, (body) => unsealEntry(scope, id, body), LIMITS)),
);
