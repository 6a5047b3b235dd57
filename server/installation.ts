import { closeDatabase, openDatabase } from "@/db/pool";
import { deriveMissing } from "@/domain/entries";
import { log } from "@/runtime/log";
import path from "node:path";
import type pg from "pg";
import { dropOlder, newBackupPath } from "./backup/files";
import { prepareDatabase } from "./database";
import type { Environment } from "./environment";

const BACKUPS_KEPT = 2;

/** Brings the database up to date and opens it for the domain. Gives the function that closes it. */
export async function openUpToDate(env: Environment, url: string): Promise<() => Promise<void>> {
  await prepareDatabase(
    url,
    env.DATABASE_URL ? undefined : (client) => backUpBeforeMigration(env.DATA_DIR, client),
  );
  openDatabase(url);
  await deriveMissing();
  return closeDatabase;
}

async function backUpBeforeMigration(dataDir: string, client: pg.ClientBase): Promise<void> {
  const file = newBackupPath(path.join(dataDir, "backups"), "before-update");
  log.info({ file }, "Backing up the database before migrating it");
  await (await import("./backup/write")).writeBackup(client, file);
  dropOlder(file, "before-update", BACKUPS_KEPT);
}
