import { settings, usesHttps } from "@/runtime/settings";

/** Why a write must be refused, if it does not come from one of our own pages. */
export function originProblem(
  method: string,
  origin: string | null | undefined,
  host: string | null | undefined,
): string | undefined {
  if (method === "GET" || method === "HEAD") return undefined;
  const { appUrl } = settings();
  // Any other name of this server will do too, unless secure cookies could not work there.
  const allowed = [appUrl, `https://${host ?? ""}`, ...(usesHttps() ? [] : [`http://${host ?? ""}`])];
  if (origin && allowed.includes(origin)) return undefined;

  return (
    `Refused, because this request's Origin header does not name this site. Open Commonplace at ${appUrl}, ` +
    "or set APP_URL to the address that you use."
  );
}
