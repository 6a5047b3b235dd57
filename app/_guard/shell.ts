import { shellHtml } from "@/browser/device/shell-page";
import { settings } from "@/runtime/settings";
import { addressOf } from "@/ui/navigation/address";
import { seeOther } from "../_http/api-replies";
import { currentScope } from "../_session/log-in";
import { openRoute } from "./routes";

/** For a page that handles keys, which no server may draw. A browser that keeps the diary has the shell already. */
export const shellRoute = openRoute(async (request) => {
  const scope = await currentScope();
  const { pathname, search } = new URL(request.url);
  if (!scope)
    return seeOther(addressOf("/users/log_in", { notice: "log_in_required", return_to: pathname + search }));
  // From `app/_before-next/pages.ts`, as for any page.
  const [, nonce = ""] =
    /'nonce-([\w+/=]+)'/.exec(request.headers.get("content-security-policy") ?? "") ?? [];
  return new Response(shellHtml(nonce, settings().mapTilesUrl, scope.userId), {
    headers: { "Content-Type": "text/html; charset=utf-8" },
  });
});
