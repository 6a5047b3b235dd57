import { openRoute } from "@/app/_guard/routes";
import { apiError, json, reply } from "@/app/_http/api-replies";
import { queryOf } from "@/app/_http/request-input";
import { scopeOfCall } from "@/app/_session/log-in-cookie";
import { STATUSES } from "@/core/input/error-codes";
import { listChanges, standingOf } from "@/domain/sync";

// A device must learn that it is revoked, or unknown, whether or not it is still logged in.
export const GET = openRoute(async (request) => {
  const query = queryOf(request);
  const scope = await scopeOfCall(request);
  if (!scope) {
    const standing = query.replica ? await standingOf(query.replica) : "known";
    if (standing === "known") return apiError("unauthenticated", "You must log in.");
    return standing === "revoked" ? revoked() : rewound(0);
  }
  const result = await listChanges(scope, query);
  return result.kind === "revoked"
    ? revoked()
    : result.kind === "rewound"
      ? rewound(result.told)
      : reply(result);
});

function revoked(): Response {
  return apiError("revoked", "This device may no longer keep the diary.");
}

function rewound(told: number): Response {
  const message = "The server does not have all that this device was told. It may have been restored.";
  return json({ error: { code: "rewound", message }, current: { told } }, STATUSES.rewound);
}
