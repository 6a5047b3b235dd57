import path from "node:path";
import { fileURLToPath } from "node:url";

/** One folder up, both from this file and from the bundle in `dist/`. */
export const packageRoot = path.resolve(fileURLToPath(import.meta.url), "../..");
