import { privateRoute } from "@/app/_guard/routes";
import { json, reply } from "@/app/_http/api-replies";
import { withJson } from "@/app/_http/request-input";
import { rememberLogIn } from "@/app/_session/log-in-cookie";
import { deviceName } from "@/domain/accounts";
import { addReplica } from "@/domain/sync";

export const POST = privateRoute(async (scope, request) => {
  const name = deviceName(request.headers.get("user-agent") ?? "");
  const result = await withJson(request, (body) => addReplica(scope, body, name));
  const response = reply(result, (replica) => json(replica, 201));
  if (response.ok && !scope.byToken) rememberLogIn(request, response);
  return response;
});
