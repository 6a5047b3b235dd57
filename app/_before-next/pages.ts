import { DEVICE_PATH, SEALING_PATH, SHARE_PATH, UNLOCK_PATH } from "@/browser/device/addresses";
import { contentPolicy } from "@/core/content-policy";
import { FORM_MEGABYTES } from "@/core/input/limits";
import { settings } from "@/runtime/settings";
import { parseNotice } from "@/ui/parts/notice-texts";
import { parseCookie, stringifySetCookie } from "cookie";
import { randomBytes } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { localPath } from "../_http/local-path";
import { originProblem } from "../_http/origin";
import { cookieName, cookieOptions, expiredCookie } from "../_session/cookies";
import { NOTICE_HEADER, noticeCookieOptions } from "../_session/notice-cookie";

/** Runs before every page and form, and is true if it has answered. It is never the guard: see `app/_guard`. */
export function preparePage(request: IncomingMessage, response: ServerResponse, url: URL): boolean {
  const { method = "", headers } = request;
  const answer = (status: number, text: string, more = {}): true => {
    response.writeHead(status, { "Content-Type": "text/plain; charset=utf-8", ...more }).end(text);
    return true;
  };
  response.setHeader("Cache-Control", "no-store");

  // Only the service worker can take a share, which comes from another app and so has no origin.
  if (url.pathname === SHARE_PATH && method === "POST")
    return answer(303, "", { Location: `${DEVICE_PATH}?shared=true` });
  const problem = originProblem(method, headers.origin, headers.host);
  if (problem) return answer(403, problem);
  if (Number(headers["content-length"]) > FORM_MEGABYTES * 2 ** 20)
    return answer(413, `Not saved: this form takes at most ${FORM_MEGABYTES} MB. Go back to shorten it.`);
  const relay = method === "GET" && noticeAsCookies(url);
  if (relay) return answer(307, "", relay);

  const hasPrivateMedia = [UNLOCK_PATH, SEALING_PATH].includes(url.pathname);
  const policy = contentPolicy(randomBytes(16).toString("base64"), { ...settings(), hasPrivateMedia });
  response.setHeader("Content-Security-Policy", policy);
  // Next finds the nonce for its scripts in the request's copy of the header.
  headers["content-security-policy"] = policy;

  const notice = parseCookie(headers.cookie ?? "")[cookieName("notice")];
  headers[NOTICE_HEADER] = notice && parseNotice(notice) ? notice : "";
  if (notice && method === "GET" && headers.accept?.includes("text/html"))
    response.setHeader("Set-Cookie", stringifySetCookie(expiredCookie("notice")));
  return false;
}

/**
 * A page cannot set cookies, so its guard redirects with `notice` and `return_to` in the address.
 * Moving them to cookies leaves an address that can be reloaded or bookmarked.
 */
function noticeAsCookies({ pathname, searchParams }: URL): object | undefined {
  const [notice, returnTo] = [searchParams.get("notice"), localPath(searchParams.get("return_to"))];
  if (notice !== "log_in_required" && notice !== "not_owner") return undefined;
  searchParams.delete("notice");
  searchParams.delete("return_to");
  const cookies = [{ name: cookieName("notice"), value: notice as string, ...noticeCookieOptions() }];
  if (returnTo)
    cookies.push({ name: cookieName("return_to"), value: returnTo, ...cookieOptions(), maxAge: 3600 });
  return {
    Location: (localPath(pathname) ?? "/") + (searchParams.size > 0 ? `?${String(searchParams)}` : ""),
    "Set-Cookie": cookies.map((cookie) => stringifySetCookie(cookie)),
  };
}
