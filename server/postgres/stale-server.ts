import { existsSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { StartupError } from "../startup-error";
import type { Cluster } from "./cluster";
import { probe } from "./postmaster";
const PATIENCE_MS = 60_000;

/** A killed app leaves its server running, and a power cut leaves that server's pid file. Clears up either. */
export async function stopStaleServer(cluster: Cluster): Promise<void> {
  const pidFile = path.join(cluster.folder, "postmaster.pid");
  if (!existsSync(pidFile)) return;
  const { pid, port } = readPidFile(cluster.folder);

  // After a reboot the pid may be another program's, which must not be signalled.
  if (!pid || !port || !isRunning(pid) || !["ready", "busy"].includes(await probe(cluster, port))) {
    rmSync(pidFile, { force: true });
    return;
  }

  process.kill(pid, "SIGINT");
  const deadline = Date.now() + PATIENCE_MS;
  while (existsSync(pidFile)) {
    if (Date.now() > deadline)
      throw new StartupError(`An earlier PostgreSQL (process ${pid}) will not stop.`);
    await pause(50);
  }
}

export function readPidFile(folder: string): { pid?: number; port?: number } {
  const file = path.join(folder, "postmaster.pid");
  const [pid, , , port] = existsSync(file) ? readFileSync(file, "utf8").split("\n").map(Number) : [];
  return { pid, port };
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
