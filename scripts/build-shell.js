// Bundles `device/` for the browser: the shell, its worker, what the server's pages load of it, and the service worker.
import { createHash } from "node:crypto";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { root } from "./tools.js";

const FOLDER = path.join(root, "dist/shell");

const STAND_INS = path.join(root, "device/importer/stand-ins");
const { resolve } = createRequire(import.meta.url);

/**
 * The readers of users' files, with what they use of Node's replaced.
 * @type {import("esbuild").BuildOptions}
 */
const WITHOUT_NODE = {
  inject: [path.join(STAND_INS, "buffer.ts")],
  alias: {
    "node:buffer": path.join(STAND_INS, "buffer.ts"),
    "node:path/posix": "pathe",
    "node:path": "pathe",
    "csv-parse": "csv-parse/browser/esm",
  },
  plugins: [
    {
      name: "stand-ins",
      setup(bundler) {
        bundler.onResolve({ filter: /\/(zip|scratch)$/ }, ({ path: name }) => ({
          path: path.join(STAND_INS, `${path.basename(name)}.ts`),
        }));
        // Its build for browsers needs a page's DOM, which a worker lacks.
        bundler.onResolve({ filter: /^(turndown|@mixmark-io\/domino)$/ }, ({ path: name }) => ({
          path: resolve(name),
        }));
      },
    },
  ],
};

export async function bundleShell() {
  const { build } = await import("esbuild");
  /** @param {import("esbuild").BuildOptions} options */
  const bundle = async (options) => {
    const { outputFiles = [] } = await build({
      absWorkingDir: root,
      outdir: FOLDER,
      write: false,
      bundle: true,
      minify: true,
      target: ["es2022", "safari16"],
      // Before any module. zod would try to compile code, which the content policy forbids and reports.
      banner: { js: "globalThis.__zod_globalConfig ??= { jitless: true };" },
      publicPath: "/shell",
      loader: { ".woff2": "file", ".png": "file" },
      // It takes a rule for an element inside a class for one about the class itself.
      logOverride: { "undefined-composes-from": "silent" },
      ...options,
    });
    return outputFiles.map((file) => ({ name: path.basename(file.path), bytes: file.contents }));
  };

  // Apart, since sharing code would cut both into many small files, and each takes time to load.
  const files = [
    ...(await bundle({
      entryPoints: ["device/shell.tsx", "device/keeper.ts"],
      format: "esm",
      splitting: true,
      chunkNames: "shell-[hash]",
    })),
    ...(await bundle({
      entryPoints: ["device/worker.ts"],
      format: "esm",
      splitting: true,
      chunkNames: "worker-[hash]",
    })),
    ...(await bundle({
      entryPoints: { importer: "device/importer/index.ts" },
      format: "esm",
      splitting: true,
      chunkNames: "importer-[hash]",
      ...WITHOUT_NODE,
    })),
  ];
  // `shell.css` has every style already.
  const needed = files.filter(({ name }) => !name.endsWith(".css") || name === "shell.css");
  const digests = needed.map(({ name, bytes }) => [
    `/shell/${name}`,
    `sha256-${createHash("sha256").update(bytes).digest("base64")}`,
  ]);
  const version = createHash("sha256").update(String(digests)).digest("hex").slice(0, 16);
  const serviceWorker = await bundle({
    entryPoints: { sw: "device/service-worker/index.ts" },
    define: { BUILD: JSON.stringify({ version, digests }) },
  });

  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  for (const { name, bytes } of [...needed, ...serviceWorker])
    writeFileSync(path.join(FOLDER, `${name}.gz`), gzipSync(bytes));
}
