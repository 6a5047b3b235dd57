import { escapeHtml } from "@/core/text/plain";
import { IN_MEMORY } from "./state";

/** From the service worker, or with a `userId` from the server, for a copy in memory. */
export function shellHtml(nonce: string, mapTilesUrl: string | undefined, userId = ""): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1, viewport-fit=cover">
<meta name="theme-color" media="(prefers-color-scheme: light)" content="#faf8f4">
<meta name="theme-color" media="(prefers-color-scheme: dark)" content="#1d1a17">
<title>Commonplace</title>
<script nonce="${nonce}">var earlyWorker = isSecureContext && new Worker("/shell/worker.js", { type: "module", name: "${userId && IN_MEMORY}" })</script>
<link rel="stylesheet" href="/shell/shell.css">
<link rel="icon" href="/icon.svg">
<link rel="manifest" href="/manifest.webmanifest" crossorigin="use-credentials">
<script nonce="${nonce}" type="module" src="/shell/shell.js"></script>
</head>
<body><div id="shell" data-map-tiles="${escapeHtml(mapTilesUrl ?? "")}" data-user="${userId}"></div>
<noscript><main><h1>Sealed journals need JavaScript</h1><p>They are opened in your browser, since the server cannot. <a href="/entries">Back to the diary</a></p></main></noscript></body>
</html>`;
}
