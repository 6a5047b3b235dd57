import { usesHttps } from "@/runtime/settings";

export const RETURN_COOKIE = "commonplace_return_to";

export function logInCookieName(): string {
  // The prefix makes a browser refuse one that a sibling subdomain tries to set.
  return `${usesHttps() ? "__Host-" : ""}commonplace_log_in`;
}

export function cookieOptions(): { httpOnly: boolean; sameSite: "lax"; secure: boolean; path: string } {
  return { httpOnly: true, sameSite: "lax", secure: usesHttps(), path: "/" };
}
