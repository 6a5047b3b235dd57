import { readFileSync } from "node:fs";
import path from "node:path";

export function pidFileOf(folder: string): string {
  return path.join(folder, "postmaster.pid");
}

/** What a running server, or one that was killed, has written down about itself. */
export function readPidFile(folder: string): { pid?: number; port?: number } {
  const [pid, , , port] = textOf(pidFileOf(folder)).split("\n").map(Number);
  return { pid, port };
}

export function isRunning(pid: number | undefined): boolean {
  if (!pid) return false;
  try {
    process.kill(pid, 0);
  } catch {
    return false;
  }
  // In a container with no init, nobody collects a dead server, and it goes on taking signals.
  return !/\) Z /.test(textOf(`/proc/${pid}/stat`));
}

function textOf(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return "";
  }
}
