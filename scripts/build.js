import { bundleShell } from "./build-shell.js";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { root, runTool } from "./tools.js";

const SHARED_SOURCES = [
  "core",
  "db",
  "domain",
  "runtime",
  "package.json",
  "npm-shrinkwrap.json",
  "tsconfig.json",
];

export async function buildCommand() {
  await buildShell();
  const stamp = stampFor("dist", ["server", "scripts/node-version.js", ...SHARED_SOURCES]);
  if (stamp.isCurrent) return;

  await bundle("server/bin.js", "dist/cli.js");
  await bundle("server/cli.ts", "dist/commands.js");
  for (const name of readdirSync(path.join(root, "server/workers")))
    await bundle(`server/workers/${name}`, `dist/workers/${name.replace(/ts$/, "js")}`);
  stamp.save();
}

async function buildShell() {
  const stamp = stampFor("dist/shell", [
    "device",
    "ui",
    "browser",
    "scripts/build-shell.js",
    ...SHARED_SOURCES,
  ]);
  if (stamp.isCurrent) return;
  await bundleShell();
  stamp.save();
}

/**
 * @param {string} entry
 * @param {string} outfile
 */
export async function bundle(entry, outfile) {
  const { build } = await import("esbuild");
  await build({
    absWorkingDir: root,
    entryPoints: [entry],
    outfile,
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
    target: "node20",
  });
}

export function buildApp() {
  const stamp = stampFor(".next", ["app", "browser", "ui", "proxy.ts", "next.config.js", ...SHARED_SOURCES]);
  if (stamp.isCurrent) return;

  console.log("Building Commonplace. This happens once, and again after an update…");
  // A Turbopack build reaches native modules through symlinks, which do not survive being packed.
  runTool("next", ["build", "--webpack"]);
  stamp.save();
}

/**
 * Compares contents rather than file times, which git and copying do not preserve.
 * @param {string} output
 * @param {string[]} sources
 * @returns {{ isCurrent: boolean, save: () => void }}
 */
function stampFor(output, sources) {
  const hash = createHash("sha256");
  for (const file of sources.flatMap(filesUnder))
    hash.update(file).update(readFileSync(path.join(root, file)));
  const digest = hash.digest("hex");
  const stamp = path.join(root, output, "sources.sha256");
  return {
    isCurrent: existsSync(stamp) && readFileSync(stamp, "utf8") === digest,
    save: () => writeFileSync(stamp, digest),
  };
}

/**
 * @param {string} source
 * @returns {string[]}
 */
function filesUnder(source) {
  const place = path.join(root, source);
  if (!statSync(place).isDirectory()) return [source];
  return readdirSync(place)
    .sort()
    .flatMap((name) => filesUnder(path.join(source, name)));
}
