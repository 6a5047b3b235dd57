import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { packageRoot } from "@/server/package-root";

const METHODS = /\b(GET|POST|PUT|PATCH|DELETE)\b/g;

/** Every page and route handler in the file tree, such as `PATCH /api/v1/entries/[id]`. */
export function listRoutes() {
  const app = path.join(packageRoot, "app");
  return readdirSync(app, { recursive: true }).flatMap((file) => {
    const url = path.posix.join("/", ...path.dirname(file).split(path.sep));
    if (path.basename(file).startsWith("page.ts")) return [`GET ${url}`];
    if (!path.basename(file).startsWith("route.ts")) return [];
    const exports = readFileSync(path.join(app, file), "utf8").match(
      /^export (const \w+|(async )?function \w+|{[^}]*})/gm,
    );
    return exports
      .join()
      .match(METHODS)
      .map((method) => `${method} ${url}`);
  });
}

/** Every form action in the build, by name, with the id that a form calls it by. */
export function listActions(checkout = packageRoot) {
  const manifest = JSON.parse(
    readFileSync(path.join(checkout, ".next/server/server-reference-manifest.json"), "utf8"),
  );
  return Object.fromEntries(
    Object.entries(manifest.node).map(([id, { exportedName }]) => [exportedName, id]),
  );
}

/** The hidden fields by which a form with no JavaScript names its action. */
export function actionFields(id) {
  return {
    $ACTION_REF_1: "",
    "$ACTION_1:0": JSON.stringify({ id, bound: "$@1" }),
    "$ACTION_1:1": "[{}]",
  };
}

export function postAction(page, url, id, fields, origin = new URL(page.url()).origin) {
  return page.request.post(url, {
    multipart: { ...actionFields(id), ...fields },
    headers: origin ? { Origin: origin } : {},
    maxRedirects: 0,
  });
}
