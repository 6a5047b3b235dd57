import { contentPolicy } from "@/core/content-policy";
import { escapeHtml } from "@/core/text/plain";
import { worker } from "./scope";

export function shellPage(): Response {
  const nonce = btoa(crypto.randomUUID());
  const mapTilesUrl = worker.MAP_TILES_URL;
  const html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1, viewport-fit=cover">
<meta name="theme-color" media="(prefers-color-scheme: light)" content="#faf8f4">
<meta name="theme-color" media="(prefers-color-scheme: dark)" content="#1d1a17">
<title>Commonplace</title>
<script nonce="${nonce}">var earlyWorker = new Worker("/shell/worker.js", { type: "module" })</script>
<link rel="stylesheet" href="/shell/shell.css">
<link rel="icon" href="/icon.svg">
<link rel="manifest" href="/manifest.webmanifest" crossorigin="use-credentials">
<script nonce="${nonce}" type="module" src="/shell/shell.js"></script>
</head>
<body><div id="shell" data-map-tiles="${escapeHtml(mapTilesUrl ?? "")}"></div></body>
</html>`;
  return new Response(html, {
    headers: {
      "Content-Type": "text/html; charset=utf-8",
      "Content-Security-Policy": contentPolicy(nonce, { mapTilesUrl }),
      "Cache-Control": "no-store",
      // What is searched for on the device stays there.
      "Referrer-Policy": "strict-origin",
      "X-Content-Type-Options": "nosniff",
      "Cross-Origin-Opener-Policy": "same-origin",
      "Permissions-Policy": "camera=(), microphone=(self), geolocation=(self)",
    },
  });
}
