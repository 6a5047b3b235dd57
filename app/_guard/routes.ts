import { sealed } from "@/core/input/result";
import type { Scope } from "@/domain/accounts";
import { isSealedId } from "@/domain/entries";
import { apiError, reply } from "../_http/api-replies";
import { reportFailure } from "../_http/failure";
import { originProblem } from "../_http/origin";
import { scopeOfCall } from "../_session/log-in-cookie";

type Route<Params> = (request: Request, context: { params: Promise<Params> }) => Promise<Response>;

/** A JSON route for anyone. */
export function openRoute<Params>(
  handle: (request: Request, params: Params) => Response | Promise<Response>,
): Route<Params> {
  return async (request, { params }) => {
    try {
      return await handle(request, await params);
    } catch (error) {
      const { code, message } = reportFailure(error);
      return apiError(code, message);
    }
  };
}

/** The API answers alike for a missing record and someone else's, so the scoped query is its owner check. */
export function privateRoute<Params>(
  handle: (scope: Scope, request: Request, params: Params) => Response | Promise<Response>,
): Route<Params> {
  return openRoute(async (request, params) => {
    const scope = await scopeOfCall(request);
    if (!scope) return apiError("unauthenticated", "You must log in.");
    if (scope.readOnly && request.method !== "GET" && request.method !== "HEAD")
      return apiError("forbidden", "This token may only read.");
    // Another site can make a browser send its cookie, but not a token.
    const problem =
      !scope.byToken &&
      originProblem(request.method, request.headers.get("origin"), request.headers.get("host"));
    return problem ? apiError("wrong_origin", problem) : handle(scope, request, params);
  });
}

/** A route of one plain entry, which says so of a sealed one. */
export function entryRoute(
  handle: (scope: Scope, request: Request, params: { id: string }) => Response | Promise<Response>,
): Route<{ id: string }> {
  return privateRoute(async (scope, request, params) => {
    const response = await handle(scope, request, params);
    return response.status === 404 && (await isSealedId(scope, params.id)) ? reply(sealed) : response;
  });
}
