import { statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { cacheFolder, installOnce, isInstalled } from "../../downloads/cache";
import { findOnPath, isProgram, runInstaller } from "../../downloads/run";

/** The folder of conda-forge's programs, installed now if they were not before. Nothing, with no tool to do that. */
export async function installFromConda(
  major: number,
  say: (line: string) => void,
  signal?: AbortSignal,
): Promise<string | undefined> {
  const prefix = cacheFolder(`conda-postgresql-${major}`);
  if (!isInstalled(prefix)) {
    const tool = findCondaTool();
    if (!tool) return undefined;
    say(`Installing PostgreSQL ${major} from conda-forge into ${prefix}. This happens once…`);
    const args = [
      "create",
      "--yes",
      "--quiet",
      "--prefix",
      prefix,
      "--override-channels",
      "--channel",
      "conda-forge",
    ];
    const options = { cwd: path.dirname(prefix), signal };
    await installOnce(
      prefix,
      () => runInstaller(tool, [...args, `postgresql=${major}`], options),
      signal,
    ).catch((error: unknown) => {
      if (!signal?.aborted) writeFileSync(failureMarkOf(major), "");
      throw error;
    });
  }
  return path.join(prefix, process.platform === "win32" ? "Library" : "", "bin");
}

/** Where conda-forge is out of reach, each try may take minutes. */
export function condaFailedToday(major: number): boolean {
  const failedAt = statSync(failureMarkOf(major), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return Date.now() - failedAt < 24 * 3_600_000;
}

function failureMarkOf(major: number): string {
  return cacheFolder(`conda-postgresql-${major}.failed`);
}

function findCondaTool(): string | undefined {
  // Set up the usual way, each is a shell function, and only these say where its program is.
  const { MAMBA_EXE = "", CONDA_EXE = "" } = process.env;
  return [...["micromamba", "mamba", "conda"].flatMap(findOnPath), MAMBA_EXE, CONDA_EXE].find(isProgram);
}
