import { shellHtml } from "@/browser/device/shell-page";
import { contentPolicy, PERMISSIONS_POLICY } from "@/core/content-policy";
import { worker } from "./scope";

export function shellPage(): Response {
  const nonce = btoa(crypto.randomUUID());
  const mapTilesUrl = worker.MAP_TILES_URL;
  return new Response(shellHtml(nonce, mapTilesUrl), {
    headers: {
      "Content-Type": "text/html; charset=utf-8",
      "Content-Security-Policy": contentPolicy(nonce, { mapTilesUrl, hasPrivateMedia: true }),
      "Cache-Control": "no-store",
      // What is searched for on the device stays there.
      "Referrer-Policy": "strict-origin",
      "X-Content-Type-Options": "nosniff",
      "Cross-Origin-Opener-Policy": "same-origin",
      "Permissions-Policy": PERMISSIONS_POLICY,
    },
  });
}
