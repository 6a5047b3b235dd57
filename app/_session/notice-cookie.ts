import { NextResponse, type NextRequest } from "next/server";
import { parseNotice } from "@/ui/parts/notice-texts";
import { localPath } from "../_http/local-path";
import { cookieName, cookieOptions, expiredCookie } from "./cookies";

/** Carries the notice to the page while its cookie is being deleted. */
export const NOTICE_HEADER = "x-commonplace-notice";

/** Readable by script, which deletes it after a navigation that loaded no document. */
export function noticeCookieOptions(): ReturnType<typeof cookieOptions> & { maxAge: number } {
  return { ...cookieOptions(), httpOnly: false, maxAge: 60 };
}

/**
 * A page cannot set cookies, so its guard redirects with `notice` and `return_to` in the address.
 * Moving them to cookies leaves an address that can be reloaded or bookmarked.
 */
export function moveNoticeToCookies(request: NextRequest): NextResponse | undefined {
  const url = new URL(request.url);
  const notice = url.searchParams.get("notice");
  if (request.method !== "GET" || (notice !== "log_in_required" && notice !== "not_owner")) return undefined;
  const returnTo = localPath(url.searchParams.get("return_to"));
  url.searchParams.delete("notice");
  url.searchParams.delete("return_to");

  const response = NextResponse.redirect(url, { headers: { "Cache-Control": "no-store" } });
  response.cookies.set(cookieName("notice"), notice, noticeCookieOptions());
  if (returnTo) response.cookies.set(cookieName("return_to"), returnTo, { ...cookieOptions(), maxAge: 3600 });
  return response;
}

export function forgetShownNotice(
  request: NextRequest,
  requestHeaders: Headers,
  responseHeaders: HeadersInit,
): NextResponse {
  const notice = request.cookies.get(cookieName("notice"))?.value;
  requestHeaders.set(NOTICE_HEADER, notice && parseNotice(notice) ? notice : "");
  const response = NextResponse.next({ request: { headers: requestHeaders }, headers: responseHeaders });
  const loadsDocument = request.method === "GET" && request.headers.get("accept")?.includes("text/html");
  if (notice && loadsDocument) response.cookies.set(expiredCookie("notice"));
  return response;
}
