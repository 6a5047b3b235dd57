// Answers the diary's addresses with the shell, from one cached build.
import { isShellAddress, SHARE_PATH } from "@/browser/device/addresses";
import { LOG_IN_CACHE } from "@/browser/device/marks";
import { answerForFile } from "./files";
import { shellPage } from "./page";
import { worker, type FetchEvent } from "./scope";
import { takeShare } from "./share";

/** From `scripts/build-shell.js`. */
declare const BUILD: { version: string; digests: [address: string, digest: string][] };

const CACHE = `shell-${BUILD.version}`;

worker.addEventListener("install", (event) => {
  // By their digests, so that neither a proxy's page nor a later release's file can be cached in their place.
  const requests = BUILD.digests.map(
    ([address, integrity]) => new Request(address, { integrity, cache: "no-cache" }),
  );
  event.waitUntil(
    caches.open(CACHE).then((cache) => cache.addAll([...requests, "/icon.svg", "/manifest.webmanifest"])),
  );
});

worker.addEventListener("activate", (event) => {
  event.waitUntil(
    caches.keys().then(async (names) => {
      // The one before stays, for tabs that have yet to reload.
      const old = names.filter((name) => name.startsWith("shell-") && name !== CACHE).slice(0, -1);
      await Promise.all([...old.map((name) => caches.delete(name)), worker.clients.claim()]);
    }),
  );
});

// "Reload to update" was pressed.
worker.addEventListener("message", () => void worker.skipWaiting());

worker.addEventListener("fetch", (event) => {
  const answer = answerTo(event);
  if (answer) event.respondWith(answer);
});

function answerTo(event: FetchEvent): Promise<Response> | undefined {
  const { request } = event;
  const url = new URL(request.url);
  if (url.origin !== location.origin) return undefined;
  if (request.method === "POST") {
    if (url.pathname === SHARE_PATH) return takeShare(request);
    if (/^\/users\/(log_in|register)/.test(url.pathname)) event.waitUntil(caches.open(LOG_IN_CACHE));
    return undefined;
  }
  if (request.method !== "GET" && request.method !== "HEAD") return undefined;
  if (/^\/(shell\/|icon\.svg$|manifest\.webmanifest$)/.test(url.pathname)) return cached(request);
  if (url.pathname.startsWith("/api/")) return answerForFile(event, url);
  if (request.mode === "navigate") return page(request, url);
  return request.headers.has("RSC") && isShellAddress(url) ? pageData(request) : undefined;
}

async function cached(request: Request): Promise<Response> {
  const options = { ignoreVary: true, ignoreSearch: true };
  return (
    (await caches.match(request, { ...options, cacheName: CACHE })) ??
    (await caches.match(request, options)) ??
    fetch(request)
  );
}

/** For a page that needs the network and cannot have it, the shell says so. */
async function page(request: Request, url: URL): Promise<Response> {
  return isShellAddress(url) && (await mayAnswer()) ? shellPage() : fetch(request).catch(shellPage);
}

/** Given anything but its own kind of data, Next's router loads the page in full. */
async function pageData(request: Request): Promise<Response> {
  return (await mayAnswer())
    ? new Response("", { headers: { "Content-Type": "text/plain" } })
    : fetch(request);
}

/** Not after a log-in that may be someone else's, nor in a tab that outlives the wipe. */
async function mayAnswer(): Promise<boolean> {
  const names = await caches.keys();
  return names.includes(CACHE) && !names.includes(LOG_IN_CACHE);
}
