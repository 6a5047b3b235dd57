import { spawnSync } from "node:child_process";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/**
 * Runs a program from `node_modules/.bin` or the PATH, and ends this process if it fails.
 * @param {string} name
 * @param {string[]} args
 */
export function runTool(name, args) {
  const PATH = [path.join(root, "node_modules", ".bin"), process.env.PATH].join(path.delimiter);
  const { status, error } = spawnSync(name, args, {
    cwd: root,
    stdio: "inherit",
    env: { ...process.env, PATH },
    shell: process.platform === "win32",
  });
  if (error) console.error(`Could not run ${name}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}
