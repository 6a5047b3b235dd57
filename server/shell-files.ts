// Serves what `scripts/build-shell.js` makes. These need a content policy of their own, under which a worker may fetch.
import { readFile } from "node:fs/promises";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import type { Handler } from "./http";
import { packageRoot } from "./package-root";

const ADDRESS = /^\/(?:shell\/([\w-]+\.(?:js|css|woff2|png))|(sw\.js))$/;
const HAS_HASH = /-[A-Z\d]{8}\.\w+$/;
const TYPES: Record<string, string> = {
  js: "text/javascript",
  css: "text/css",
  woff2: "font/woff2",
  png: "image/png",
};

export function withShellFiles(others: Handler, mapTilesUrl: string | undefined): Handler {
  return async (request, response) => {
    const [, inShell, name = inShell] = ADDRESS.exec(request.url?.split("?")[0] ?? "") ?? [];
    const packed =
      name &&
      request.method === "GET" &&
      (await readFile(path.join(packageRoot, "dist/shell", `${name}.gz`)).catch(() => undefined));
    if (!name || !packed) return others(request, response);

    // The service worker writes the shell's content policy, so it must know this, and be renewed when it changes.
    const setting = name === "sw.js" ? `self.MAP_TILES_URL = ${JSON.stringify(mapTilesUrl)};\n` : "";
    const isPacked = !setting && /\bgzip\b/.test(request.headers["accept-encoding"] ?? "");
    response.writeHead(200, {
      "Content-Type": TYPES[path.extname(name).slice(1)],
      "Content-Security-Policy": "default-src 'self'; base-uri 'none'; frame-ancestors 'none'",
      "Cache-Control": HAS_HASH.test(name) ? "public, max-age=31536000, immutable" : "no-cache",
      Vary: "Accept-Encoding",
      ...(isPacked && { "Content-Encoding": "gzip" }),
    });
    response.end(isPacked ? packed : Buffer.concat([Buffer.from(setting), gunzipSync(packed)]));
  };
}
