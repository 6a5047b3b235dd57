import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { freePort } from "@/server/free-port";
import { packageRoot } from "@/server/package-root";

const next = path.join(packageRoot, "node_modules/next/dist/bin/next");
const cwd = path.join(packageRoot, "bench/baseline");

/** Builds and serves the bare page in `baseline/`, on the installation's own database. */
export async function startBaseline(site, userId) {
  execFileSync(process.execPath, [next, "build", "--webpack"], { cwd });
  const port = String(await freePort());
  const env = { ...process.env, DATABASE_URL: site.databaseUrl(), USER_ID: userId };
  const server = spawn(process.execPath, [next, "start", "-H", "127.0.0.1", "-p", port], { cwd, env });
  await new Promise((resolve, reject) => {
    server.stdout.on("data", (chunk) => String(chunk).includes("Ready") && resolve(true));
    server.once("exit", () => reject(new Error("The baseline did not start.")));
  });

  return {
    async load() {
      const html = await (await fetch(`http://localhost:${port}`)).text();
      if (html.split("<li>").length !== 21) throw new Error("The baseline does not show 20 rows.");
    },
    stop: () => (server.kill(), once(server, "exit")),
  };
}
