import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { buildCommand } from "@/scripts/build.js";
import { startEmbeddedPostgres } from "@/server/postgres";
import { runSql } from "./sql";

/** One throwaway server for the whole run, unless a superuser's URL names another. Each test file makes its own database on it. */
export default async function startPostgres({ provide }) {
  // Heavy work runs in workers, which are bundled.
  await buildCommand();
  if (process.env.TEST_DATABASE_URL) return provide("superuserUrl", process.env.TEST_DATABASE_URL);
  const folder = mkdtempSync(path.join(tmpdir(), "commonplace-test-"));
  const postgres = await startEmbeddedPostgres({ DATA_DIR: folder, POSTGRES_BIN: process.env.POSTGRES_BIN });
  // No test on this server cuts its power.
  await runSql(postgres.superuserUrl, "alter system set fsync = off");
  await runSql(postgres.superuserUrl, "select pg_reload_conf()");
  provide("superuserUrl", postgres.superuserUrl);
  return async () => {
    await postgres.stop();
    rmSync(folder, { recursive: true });
  };
}
