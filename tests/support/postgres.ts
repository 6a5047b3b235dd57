import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { startEmbeddedPostgres } from "@/server/postgres";

/** One throwaway server for the whole run. Each test file makes its own database on it. */
export default async function startPostgres({ provide }) {
  const folder = mkdtempSync(path.join(tmpdir(), "commonplace-test-"));
  const postgres = await startEmbeddedPostgres(folder);
  provide("superuserUrl", postgres.superuserUrl);
  return async () => {
    await postgres.stop();
    rmSync(folder, { recursive: true });
  };
}
