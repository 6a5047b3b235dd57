import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/**
 * Runs a program from `node_modules/.bin` or the PATH, and ends this process if it fails.
 * @param {string} name
 * @param {string[]} args
 */
export function runTool(name, args) {
  const { status, error } = spawnSync(name, args, toolOptions());
  if (error) console.error(`Could not run ${name}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * Starts such a program, and leaves this process free meanwhile.
 * @param {string} name
 * @param {string[]} args
 * @returns {Promise<boolean>} whether it succeeded
 */
export async function startTool(name, args) {
  const tool = spawn(name, args, toolOptions());
  process.once("exit", () => tool.kill());
  const [status] = await once(tool, "exit");
  return status === 0;
}

/** @returns {import("node:child_process").SpawnOptions} */
function toolOptions() {
  const PATH = [path.join(root, "node_modules", ".bin"), process.env.PATH].join(path.delimiter);
  return { cwd: root, stdio: "inherit", env: { ...process.env, PATH }, shell: process.platform === "win32" };
}
