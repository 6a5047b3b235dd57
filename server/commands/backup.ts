import { counted } from "@/core/text/plain";
import { versionOf, withSchemaLock } from "@/db/migrate";
import { configure } from "@/runtime/settings";
import { existsSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import path from "node:path";
import type pg from "pg";
import { newBackupPath, timeForName } from "../backup/files";
import type { Table } from "../backup/format";
import { describeLacking } from "../backup/objects";
import { withVerifiedBackup, type Backup } from "../backup/read";
import { restoreInto } from "../backup/restore";
import { writeBackup } from "../backup/write";
import { configureFrom, settingsOf } from "../configure";
import { withPool } from "../database";
import type { Environment } from "../environment";
import { reachDatabase, startDatabase } from "../postgres";
import { ClusterFailure } from "../postgres/cluster";
import { replaceSecret } from "../secrets";
import { codeOf, reasonOf, StartupError } from "../startup-error";
import { stopSignal } from "../stop-signal";

export async function backup(env: Environment, file: string, overwrite: boolean): Promise<string> {
  if (statSync(file, { throwIfNoEntry: false })?.isDirectory())
    throw new StartupError(`${file} is a folder. Name a file in it.`);
  if (!existsSync(path.dirname(file)))
    throw new StartupError(`Cannot write the backup: there is no folder ${path.dirname(file)}.`);
  if (existsSync(file) && !overwrite)
    throw new StartupError(`${file} exists. Choose another name, or add --overwrite.`);
  const signal = stopSignal();
  const { url, stop } = await reachDatabase(env, signal);
  configureFrom(env);
  const { tables, lacking } = await withPool(url, (pool) =>
    withSchemaLock(pool, "shared", async (client) => {
      if ((await versionOf(client)) === 0)
        throw new StartupError("This database holds no Commonplace to back up.");
      return writeBackup(client, file, signal);
    }),
  ).finally(stop);
  const said = `Backed up ${summaryOf(tables)} to ${file}. ${env.BACKUP_RECIPIENT ? "It is an age file, which only the key of BACKUP_RECIPIENT opens." : "It is not encrypted, so keep it as safe as the server."}`;
  if (lacking.count > 0) throw new StartupError(`${said} ${describeLacking(lacking)}`);
  return said;
}

export function restore(
  env: Environment,
  file: string,
  { overwrite, keyFile }: { overwrite: boolean; keyFile: string | undefined },
): Promise<string> {
  configure(settingsOf(env));
  return withVerifiedBackup(file, restoreFrom, {
    opener: keyFile ? { identities: readKeyFile(keyFile) } : undefined,
  });

  async function restoreFrom(backup: Backup): Promise<string> {
    const signal = stopSignal();
    let whatWasThere = "";
    async function keepCopy(client: pg.ClientBase): Promise<void> {
      configureFrom(env);
      const copy = newBackupPath(path.join(env.DATA_DIR, "backups"), "before-restore");
      const { lacking } = await writeBackup(client, copy, signal).catch((error: unknown) => {
        throw new StartupError(
          `${reasonOf(error)} Nothing was changed.${signal.aborted ? "" : withoutCopy(env)}`,
        );
      });
      if (lacking.outage) {
        rmSync(copy);
        throw new StartupError(
          `${lacking.outage}, so what is there cannot be backed up. Nothing was changed.${withoutCopy(env)}`,
        );
      }
      whatWasThere = ` What was there is backed up in ${copy}.`;
    }

    async function restoreOnto({ url, stop }: Awaited<ReturnType<typeof startDatabase>>): Promise<void> {
      await withPool(url, (pool) => restoreInto(pool, backup, { overwrite, keepCopy, signal })).finally(stop);
    }

    await startDatabase(env, signal).then(restoreOnto, async (error: unknown) => {
      if (!(error instanceof ClusterFailure)) throw error;
      if (!overwrite)
        throw new StartupError(`${error.message} To set that database aside and restore, add --overwrite.`);
      const aside = await withDatabaseAside(env, () => startDatabase(env, signal).then(restoreOnto));
      process.stderr.write(`${error.message}\nThat database is set aside in ${aside}.\n`);
    });
    for (const name of ["auth-secret", "mailbox-key"] as const)
      replaceSecret(env.DATA_DIR, name, backup.secrets[name]);
    const warnings = [
      backup.lacking &&
        `The backup lacks ${counted(backup.lacking, "object")}, so some files can be read only from the bucket that it was made with, if that has them.`,
      keyFile &&
        !env.BACKUP_RECIPIENT &&
        "BACKUP_RECIPIENT is not set here. Set it before you start, or the next backups will not be encrypted.",
    ];
    return [`Restored ${summaryOf(backup.tables)}, as of ${backup.createdAt}.${whatWasThere}`, ...warnings]
      .filter(Boolean)
      .join("\n");
  }
}

function readKeyFile(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch (error) {
    // What was given may be the key itself, so it is not repeated.
    throw new StartupError(
      `Cannot read the file after --identity (${codeOf(error) ?? ""}). Name a file, such as age-keygen writes.`,
    );
  }
}

/** The fault may be the machine's and not the folder's, so it is put back if a new one fares no better. */
async function withDatabaseAside({ DATA_DIR }: Environment, work: () => Promise<void>): Promise<string> {
  const folder = path.join(DATA_DIR, "postgres");
  const aside = `${folder}.damaged-${timeForName()}`;
  renameSync(folder, aside);
  try {
    await work();
    return aside;
  } catch (error) {
    rmSync(folder, { recursive: true, force: true });
    renameSync(aside, folder);
    throw error;
  }
}

function withoutCopy({ DATABASE_URL, DATA_DIR }: Environment): string {
  const step = DATABASE_URL ? "use an empty database" : `move ${path.join(DATA_DIR, "postgres")} away`;
  return ` To restore without a copy of what is there, ${step}.`;
}

function summaryOf(tables: Table[]): string {
  const rowsOf = (name: string): number => tables.find((table) => table.name === name)?.rows ?? 0;
  const entries = rowsOf("entries") + rowsOf("sealed_entries");
  return `${counted(rowsOf("users"), "account")} with ${counted(entries, "entry", "entries")}`;
}
