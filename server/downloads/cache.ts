import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import envPaths from "env-paths";
import { tryLockFile } from "../file-lock";

const COMPLETE = ".complete";

const isRoot = process.getuid?.() === 0;

/** Where a fetched program lives. Root's are outside its home, since another account has to run them. */
export function cacheFolder(name: string): string {
  return path.join(isRoot ? "/var/cache/commonplace" : envPaths("commonplace", { suffix: "" }).cache, name);
}

export function isInstalled(folder: string): boolean {
  return existsSync(path.join(folder, COMPLETE));
}

/**
 * Has `install` make the folder, unless that was done before or another process is doing it. It is made in its
 * place and then marked, since conda writes a program's path into the program.
 */
export async function installOnce(
  folder: string,
  install: () => Promise<void>,
  signal?: AbortSignal,
): Promise<void> {
  if (isInstalled(folder)) return;
  mkdirSync(path.dirname(folder), { recursive: true });
  let unlock: (() => void) | undefined;
  while (!(unlock = await tryLockFile(`${folder}.lock`))) await pause(200, undefined, { signal });
  try {
    if (isInstalled(folder)) return;
    rmSync(folder, { recursive: true, force: true });
    await install();
    if (isRoot) {
      chmodSync(path.dirname(folder), 0o755);
      execFileSync("chmod", ["-R", "a+rX", folder]);
    }
    writeFileSync(path.join(folder, COMPLETE), "");
  } finally {
    if (!isInstalled(folder)) rmSync(folder, { recursive: true, force: true });
    unlock();
  }
}
