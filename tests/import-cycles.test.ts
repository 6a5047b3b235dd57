import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const sources = ["app", "browser", "core", "db", "domain", "runtime", "server", "ui"]
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => path.join(folder, file)))
  .filter((file) => /\.tsx?$/.test(file));

function importsOf(file) {
  return ts.preProcessFile(readFileSync(file, "utf8")).importedFiles.flatMap(({ fileName }) => {
    if (!/^(\.|@\/)/.test(fileName)) return [];
    const target = fileName.startsWith("@/") ? fileName.slice(2) : path.join(path.dirname(file), fileName);
    return [".ts", ".tsx", "/index.ts", "/index.tsx"]
      .map((end) => path.normalize(target + end))
      .filter((one) => sources.includes(one));
  });
}

test("no file imports itself by way of others, not even for a type", () => {
  const [visited, cycles] = [new Set(), []];
  function visit(file, trail) {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file].join(" → "));
    if (visited.has(file)) return;
    visited.add(file);
    for (const next of importsOf(file)) visit(next, [...trail, file]);
  }
  for (const file of sources) visit(file, []);
  expect(importsOf(path.normalize("server/cli.ts"))).toContain(path.normalize("server/start.ts"));
  expect(cycles).toEqual([]);
});
