// What may come to answer at a server's address: its next release, or a proxy.
import { packageRoot } from "@/server/package-root";
import { throwawayInstallation } from "@/tests/support/command";
import { once } from "node:events";
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";

/** An installation from a checkout whose shell can be changed, as an upgrade would change it. */
export function upgradableInstallation(folder) {
  const checkout = path.join(folder, "checkout");
  cpSync(path.join(packageRoot, "dist"), path.join(checkout, "dist"), { recursive: true });
  for (const name of ["node_modules", ".next", "db", "public"])
    symlinkSync(path.join(packageRoot, name), path.join(checkout, name));
  for (const name of ["package.json", "next.config.js"])
    cpSync(path.join(packageRoot, name), path.join(checkout, name));
  return {
    ...throwawayInstallation({ command: path.join(checkout, "dist/cli.js") }),
    upgrade() {
      const script = path.join(checkout, "dist/shell/sw.js.gz");
      writeFileSync(
        script,
        gzipSync(String(gunzipSync(readFileSync(script))).replace(/version:"\w+"/, 'version:"next"')),
      );
    },
  };
}

/** Answers everything with a page of its own, under its `status`. `pulls` counts the requests for the feed. */
export async function captivePortal(port) {
  const portal = { status: 200, pulls: 0, close: () => server.close().closeAllConnections() };
  const server = createServer(({ url }, reply) => {
    // A stream that is HTML would only fill the console.
    if (url.endsWith("/events")) return reply.writeHead(502).end();
    portal.pulls += Number(url.includes("/changes"));
    reply
      .writeHead(url === "/portal" ? 200 : portal.status, {
        "Content-Type": "text/html",
        Location: "/portal",
      })
      .end("<h1>Hotel Wi-Fi</h1>");
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return portal;
}

/** The device hears of a release at its next try, and those grow up to 15 seconds apart. */
export async function reloadToUpdate(page) {
  const button = page.getByRole("button", { name: "Reload to update" });
  await button.waitFor({ timeout: 40_000 });
  await Promise.all([page.waitForEvent("load"), button.click()]);
}
