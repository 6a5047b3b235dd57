import { privateRoute } from "@/app/_guard/routes";
import { json, reply } from "@/app/_http/api-replies";
import { withJson } from "@/app/_http/request-input";
import { MOST_AT_ONCE } from "@/core/input/limits";
import { changeEntries } from "@/domain/entries";

export const POST = privateRoute(async (scope, request) =>
  reply(
    await withJson(request, (body) => changeEntries(scope, body), { values: 2 * MOST_AT_ONCE }),
    ({ changed }) => json({ changed }),
  ),
);
