import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { findOnPath, runInstaller } from "./run";

export interface PinnedPackage {
  name: string;
  version: string;
  /** Of its tarball, as a lock file has it. */
  integrity: string;
}

/** Unpacks a package into a new folder, and runs none of its scripts. npm fetches it, so its registry and proxy apply. */
export async function fetchNpmPackage(
  pinned: PinnedPackage,
  folder: string,
  signal?: AbortSignal,
): Promise<void> {
  const [npm] = findOnPath("npm");
  if (!npm) throw new Error("npm is not on the path");
  mkdirSync(folder, { recursive: true });
  const spec = `${pinned.name}@${pinned.version}`;
  const quietly = ["--ignore-scripts", "--dry-run=false", "--loglevel=error"];
  await runInstaller(npm, ["pack", spec, "--pack-destination", folder, ...quietly], { cwd: folder, signal });

  const file = path.join(folder, readdirSync(folder)[0] ?? "");
  if (`sha512-${createHash("sha512").update(readFileSync(file)).digest("base64")}` !== pinned.integrity)
    throw new Error(`what came as ${spec} does not have the expected hash`);
  const { extract } = await import("tar");
  await extract({ file, cwd: folder, strip: 1, preserveOwner: false, strict: true });
  rmSync(file);
}
