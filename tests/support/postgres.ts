import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { buildCommand } from "@/scripts/build.js";
import { prepareDatabase } from "@/server/database";
import { startEmbeddedPostgres } from "@/server/postgres";
import { createOwnedDatabase, runSql } from "./sql";

/** One throwaway server for the whole run, unless a superuser's URL names another. Each test file makes its own database on it. */
export default async function startPostgres({ provide }) {
  // Heavy work runs in workers, which are bundled.
  await buildCommand();
  if (process.env.TEST_DATABASE_URL) return offer(process.env.TEST_DATABASE_URL);
  const folder = mkdtempSync(path.join(tmpdir(), "commonplace-test-"));
  const postgres = await startEmbeddedPostgres({ DATA_DIR: folder, POSTGRES_BIN: process.env.POSTGRES_BIN });
  // No test on this server cuts its power.
  await runSql(postgres.superuserUrl, "alter system set fsync = off");
  await runSql(postgres.superuserUrl, "select pg_reload_conf()");
  await offer(postgres.superuserUrl);
  return async () => {
    await postgres.stop();
    rmSync(folder, { recursive: true });
  };

  /** Copying a migrated database takes a fraction of the time that migrating does. */
  async function offer(superuserUrl) {
    const template = await createOwnedDatabase(superuserUrl);
    await prepareDatabase(template.url);
    provide("superuserUrl", superuserUrl);
    provide("template", template.name);
  }
}
