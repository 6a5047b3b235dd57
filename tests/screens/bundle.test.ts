import { packageRoot } from "@/server/package-root";
import { build } from "esbuild";
import { readdirSync } from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { expect, test } from "vitest";

const SERVER_PACKAGE = /^(next|next-auth|pg|drizzle-orm)(\/|$)/;

/** Bundles for a browser, and gives each import that only a server could follow. */
async function serverImportsOf(modules) {
  const found = [];
  const watch = {
    name: "server imports",
    setup: (bundler) =>
      bundler.onResolve({ filter: /^[^.]/ }, ({ path: name, importer }) => {
        if (!isBuiltin(name) && !SERVER_PACKAGE.test(name)) return undefined;
        found.push(`${name} in ${path.relative(packageRoot, importer)}`);
        return { external: true };
      }),
  };
  await build({
    absWorkingDir: packageRoot,
    entryPoints: modules,
    outdir: "unwritten",
    write: false,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "browser",
    loader: { ".png": "empty" },
    logLevel: "silent",
    plugins: [watch],
  });
  return found;
}

test("every screen bundles for a browser without Next, pg or anything of Node's", async () => {
  const screens = readdirSync(path.join(packageRoot, "ui/screens"), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => `ui/screens/${name}/index.ts`);
  expect(screens).toContain("ui/screens/timeline/index.ts");
  expect(await serverImportsOf(screens)).toEqual([]);
});

test("each of the three would be noticed, however far down", async () => {
  const found = (
    await serverImportsOf(["app/_navigation/next-router.tsx", "db/transaction.ts", "domain/access/digest.ts"])
  ).join("\n");
  for (const name of [/^next\/link in/m, /^pg in/m, /^node:\w+ in/m]) expect(found).toMatch(name);
});
