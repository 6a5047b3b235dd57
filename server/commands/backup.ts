import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { counted } from "@/core/text/plain";
import { versionOf, withSchemaLock } from "@/db/migrate";
import type { Table } from "../backup/format";
import { withVerifiedBackup } from "../backup/read";
import { restoreInto } from "../backup/restore";
import { writeBackup } from "../backup/write";
import { withPool } from "../database";
import type { Environment } from "../environment";
import { configureFrom } from "../installation";
import { reachDatabase, startDatabase } from "../postgres";
import { replaceSecret } from "../secrets";
import { StartupError } from "../startup-error";

export async function backup(env: Environment, file: string, overwrite: boolean): Promise<string> {
  if (statSync(file, { throwIfNoEntry: false })?.isDirectory())
    throw new StartupError(`${file} is a folder. Name a file in it.`);
  if (!existsSync(path.dirname(file)))
    throw new StartupError(`Cannot write the backup: there is no folder ${path.dirname(file)}.`);
  if (existsSync(file) && !overwrite)
    throw new StartupError(`${file} exists. Choose another name, or add --overwrite.`);
  const { url, stop } = await reachDatabase(env);
  configureFrom(env);
  const tables = await withPool(url, (pool) =>
    withSchemaLock(pool, "shared", async (client) => {
      if ((await versionOf(client)) === 0)
        throw new StartupError("This database holds no Commonplace to back up.");
      return writeBackup(client, file);
    }),
  ).finally(stop);
  return `Backed up ${summaryOf(tables)} to ${file}. It is not encrypted, so keep it as safe as the server.`;
}

export function restore(env: Environment, file: string, overwrite: boolean): Promise<string> {
  return withVerifiedBackup(file, async (backup) => {
    const { url, stop } = await startDatabase(env);
    await withPool(url, (pool) => restoreInto(pool, backup, overwrite)).finally(stop);
    for (const name of ["auth-secret", "mailbox-key"] as const)
      replaceSecret(env.DATA_DIR, name, backup.secrets[name]);
    return `Restored ${summaryOf(backup.tables)}, as of ${backup.createdAt}.`;
  });
}

function summaryOf(tables: Table[]): string {
  const rowsOf = (name: string): number => tables.find((table) => table.name === name)?.rows ?? 0;
  return `${counted(rowsOf("users"), "account")} with ${counted(rowsOf("entries"), "entry", "entries")}`;
}
