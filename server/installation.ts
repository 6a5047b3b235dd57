import { closeDatabase, openDatabase } from "@/db/pool";
import { deriveMissing } from "@/domain/entries";
import { log } from "@/runtime/log";
import { configure, type Settings } from "@/runtime/settings";
import { readdirSync, rmSync } from "node:fs";
import path from "node:path";
import type pg from "pg";
import { backupPath, writeBackup } from "./backup/write";
import { prepareDatabase } from "./database";
import type { Environment } from "./environment";
import { packageRoot } from "./package-root";
import { keptSecret } from "./secrets";

const BACKUPS_KEPT = 2;

export function configureFrom(env: Environment, development = false): Settings {
  const chosen = {
    appUrl: env.APP_URL,
    authSecret: env.AUTH_SECRET ?? keptSecret(env.DATA_DIR, "auth-secret"),
    smtpUrl: env.SMTP_URL,
    mailFrom: env.MAIL_FROM ?? `Commonplace <commonplace@${new URL(env.APP_URL).hostname}>`,
    mailboxKey: env.MAILBOX_KEY ?? keptSecret(env.DATA_DIR, "mailbox-key"),
    registration: env.REGISTRATION,
    mapTilesUrl: env.MAP_TILES_URL,
    databaseFolder: env.DATABASE_URL ? undefined : env.DATA_DIR,
    packageRoot,
    development,
  };
  configure(chosen);
  return chosen;
}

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
  const file = backupPath(dataDir, "update");
  const folder = path.dirname(file);
  log.info({ file }, "Backing up the database before migrating it");
  await writeBackup(client, file);
  const ours = readdirSync(folder).filter((name) => /^before-update-.*\.zip$/.test(name));
  for (const name of ours.sort().slice(0, -BACKUPS_KEPT)) rmSync(path.join(folder, name));
}
