import path from "node:path";
import { fileURLToPath } from "node:url";

/** One folder up, both from this file and from the part in `dist/` that the command shares with its workers. */
export const packageRoot = path.resolve(fileURLToPath(import.meta.url), "../..");
