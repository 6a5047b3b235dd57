import { originProblem } from "@/app/_http/origin";
import { forgetShownNotice, moveNoticeToCookies } from "@/app/_session/notice-cookie";
import { DEVICE_PATH, SEALING_PATH, SHARE_PATH, UNLOCK_PATH } from "@/browser/device/addresses";
import { contentPolicy } from "@/core/content-policy";
import { FORM_MEGABYTES } from "@/core/input/limits";
import { settings } from "@/runtime/settings";
import { NextResponse, type NextRequest } from "next/server";
import { randomBytes } from "node:crypto";

/** Runs before every page. It is never the guard: see `app/_guard`. */
export function proxy(request: NextRequest): NextResponse {
  // Only the service worker can take a share, which comes from another app and so has no origin.
  if (request.nextUrl.pathname === SHARE_PATH && request.method === "POST")
    return NextResponse.redirect(new URL(`${DEVICE_PATH}?shared=true`, request.url), 303);

  const problem = originProblem(request);
  if (problem) return new NextResponse(problem, { status: 403 });

  if (Number(request.headers.get("content-length")) > FORM_MEGABYTES * 2 ** 20) {
    const tooLarge = `Not saved: this form takes at most ${FORM_MEGABYTES} MB. Go back to shorten it.`;
    return new NextResponse(tooLarge, { status: 413 });
  }

  const relay = moveNoticeToCookies(request);
  if (relay) return relay;

  // Next finds the nonce for its scripts in the request's copy of the header.
  const hasPrivateMedia = [UNLOCK_PATH, SEALING_PATH].includes(request.nextUrl.pathname);
  const policy = contentPolicy(randomBytes(16).toString("base64"), { ...settings(), hasPrivateMedia });
  const headers = new Headers(request.headers);
  headers.set("Content-Security-Policy", policy);
  return forgetShownNotice(request, headers, {
    "Content-Security-Policy": policy,
    "Cache-Control": "no-store",
  });
}

// Next silently cuts a long body on a path that is matched here, so the API stays out.
export const config = { matcher: "/((?!api/v1/|_next/static/|icon.svg$).*)" };
