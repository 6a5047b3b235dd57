import { packageRoot } from "@/server/package-root";
import { expect } from "@playwright/test";
import Ajv from "ajv/dist/2020.js";
import { readFileSync } from "node:fs";
import path from "node:path";

// The document leaves room for later fields. Here a field that it lacks is a fault.
const { paths, components } = JSON.parse(
  readFileSync(path.join(packageRoot, "docs/openapi.json"), "utf8"),
  (_key, value) => (value?.properties ? { ...value, additionalProperties: false } : value),
);
const ajv = new Ajv({ strict: false, validateFormats: false }).addSchema({ components }, "api");

/** Where an earlier release is running, whose replies lack what has been added since. */
export const earlierReleases = new Set();

/** Checks a reply of the API against the OpenAPI document. */
export async function expectAsDocumented(method, response) {
  if (earlierReleases.has(new URL(response.url()).origin)) return;
  const address = new URL(response.url()).pathname.replace("/api/v1", "");
  const pattern = Object.keys(paths).find((one) =>
    new RegExp(`^${one.replace(/{\w+}/g, "[^/]+")}$`).test(address),
  );
  const name = `${method} ${address} ${response.status()}`;
  const documented =
    response.status() >= 400
      ? components.responses.Failure
      : paths[pattern]?.[method.toLowerCase()]?.responses[response.status()];
  expect(documented, name).toBeDefined();

  const schema = documented.content?.["application/json"]?.schema;
  if (!schema) return;
  const validate = ajv.getSchema(`api${schema.$ref}`);
  validate(await response.json());
  expect(validate.errors, name).toBeNull();
}
