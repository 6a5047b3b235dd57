import { PERMISSIONS_POLICY } from "@/core/content-policy";

/** For every reply, files and the API included. `app/_before-next/pages.ts` gives each page its own content policy. */
export function securityHeaders(appUrl: string): Record<string, string> {
  return {
    "Content-Security-Policy": "default-src 'none'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    // With `no-referrer`, a plain form post would send `Origin: null` and fail the origin check.
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Permissions-Policy": PERMISSIONS_POLICY,
    ...(appUrl.startsWith("https:") && {
      "Strict-Transport-Security": "max-age=31536000",
      // Browsers complain of this one over plain HTTP.
      "Cross-Origin-Opener-Policy": "same-origin",
    }),
  };
}
