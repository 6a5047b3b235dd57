import { execFile } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { reasonOf } from "../startup-error";

const PATIENCE_MS = 15 * 60_000;

/** Every program of this name on the path, in its order. */
export function findOnPath(name: string): string[] {
  const endings = process.platform === "win32" ? [".exe", ".cmd", ".bat"] : [""];
  const folders = (process.env.PATH ?? "").split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  return folders.flatMap((folder) => endings.map((end) => path.join(folder, name + end))).filter(isProgram);
}

export function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** Runs a package manager quietly. A failure's message is its own first complaint. */
export async function runInstaller(
  program: string,
  args: string[],
  { cwd, signal }: { cwd: string; signal?: AbortSignal },
): Promise<void> {
  // Windows runs a script only through its shell.
  const shell = /\.(cmd|bat)$/.test(program);
  const word = (text: string): string => (shell ? `"${text}"` : text);
  try {
    const options = { cwd, signal, shell, timeout: PATIENCE_MS, maxBuffer: 2 ** 26 };
    await promisify(execFile)(word(program), args.map(word), options);
  } catch (error) {
    const lines = ((error as { stderr?: string }).stderr ?? "").split("\n").map((line) => line.trim());
    const complaint = lines.find((line) => /error|critical/i.test(line)) ?? lines.findLast(Boolean);
    throw new Error(complaint ?? reasonOf(error), { cause: error });
  }
}
