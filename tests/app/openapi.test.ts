import { expect, test } from "vitest";
import { CALLS } from "@/app/api/_openapi/calls";
import { openApiDocument } from "@/app/api/_openapi/document";
import { listRoutes } from "@/e2e/support/routes";

test("the document has every call in the file tree, and no other", () => {
  const routes = listRoutes()
    .filter((route) => route.includes("/api/v1/") && !route.includes("..."))
    .map((route) => route.replace("/api/v1", "").replace(/\[(\w+)]/g, "{$1}"));
  expect(Object.keys(CALLS).sort()).toEqual(routes.sort());
});

test("the copy in docs/ is the one that the schemas give", async () => {
  await expect(`${JSON.stringify(openApiDocument(), null, 1)}\n`).toMatchFileSnapshot(
    "../../docs/openapi.json",
  );
});
