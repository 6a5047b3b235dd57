import { applyMigrations, migrateQueue, versionOf, withSchemaLock } from "@/db/migrate";
import { pipeline } from "node:stream/promises";
import pg from "pg";
import { from as copyFrom } from "pg-copy-streams";
import { knownMigrations } from "../database";
import { codeOf, reasonOf, StartupError } from "../startup-error";
import { objectsPartOf, partOf, SESSION, targetOf } from "./format";
import { ObjectRestore } from "./objects";
import type { Backup } from "./read";

interface Options {
  overwrite: boolean;
  /** Called before accounts are replaced. */
  keepCopy: (client: pg.ClientBase) => Promise<void>;
  signal: AbortSignal;
}

// One by one, since the schema `public` and the extension in it may belong to another role.
const DROP_OURS = `
  select format('drop table if exists %s cascade', oid::regclass) as statement from pg_class
  where relnamespace = 'public'::regnamespace and relkind = 'r' and pg_has_role(relowner, 'usage')
    and not exists (select from pg_depend where objid = pg_class.oid and deptype = 'e')
  union all
  select format('drop function if exists %s cascade', oid::regprocedure) from pg_proc
  where pronamespace = 'public'::regnamespace and pg_has_role(proowner, 'usage')
    and not exists (select from pg_depend where objid = pg_proc.oid and deptype = 'e')
  union all
  select 'drop schema drizzle cascade'`;

/** All in one transaction, the dropping of what was there included, so that a failure leaves things as they were. */
export async function restoreInto(
  pool: pg.Pool,
  backup: Backup,
  { overwrite, keepCopy, signal }: Options,
): Promise<void> {
  const migrations = knownMigrations();
  await withSchemaLock(pool, "alone", async (client) => {
    const isOurs = await checkTarget(client, overwrite);
    if (isOurs && (await client.query("select from users limit 1")).rowCount) await keepCopy(client);
    const objects = new ObjectRestore(client);
    try {
      await migrateQueue(pool);
      await client.query(`begin; ${SESSION}; set local row_security = on`);
      await objects.noteReplaced();
      const drops = isOurs ? (await client.query<{ statement: string }>(DROP_OURS)).rows : [];
      // Functions first: those that take a table's row cannot be named once it is gone.
      for (const { statement } of drops.reverse()) await client.query(statement);
      await applyMigrations(client, migrations.slice(0, backup.databaseVersion));
      await fill(client, backup, objects, signal);
      await applyMigrations(client, migrations);
      await objects.finish();
      // They tell of files on another machine, or from before. Without them, the next start makes a backup.
      await client.query("delete from backup_runs; analyze");
      signal.throwIfAborted();
    } catch (error) {
      await objects.undo();
      if (signal.aborted) throw new StartupError("Stopped. Nothing was changed.");
      // Postgres's own words may quote a row, but for a lack of room.
      const reason =
        error instanceof pg.DatabaseError && !codeOf(error)?.startsWith("53")
          ? `database error ${error.code ?? ""}`
          : reasonOf(error);
      throw new StartupError(`Cannot restore it (${reason}). Nothing was changed.`);
    }
    await client.query("commit").catch((error: unknown) => {
      throw new StartupError(
        `Cannot finish the restore (database error ${codeOf(error) ?? ""}). Run it again.`,
      );
    });
  });
}

/** Whether the database has Commonplace's schema already. */
async function checkTarget(client: pg.ClientBase, overwrite: boolean): Promise<boolean> {
  const has = async (query: string): Promise<boolean> =>
    Boolean((await client.query(`${query} limit 1`)).rowCount);
  if (
    await has(
      "select from pg_stat_activity where datname = current_database() and application_name = 'commonplace'",
    )
  )
    throw new StartupError("Commonplace is running on this database. Stop it first.");

  const isOurs =
    (await versionOf(client)) > 0 &&
    (await has("select from pg_proc where proname = 'belongs_to_another_user'"));
  if (!isOurs && (await has("select from pg_tables where schemaname = 'public'")))
    throw new StartupError("This database holds tables of something else. Restore into an empty one.");
  if (isOurs && !overwrite && (await has("select from users")))
    throw new StartupError(
      "This installation has accounts already. To replace all of them with the backup’s, add --overwrite.",
    );
  return isOurs;
}

async function fill(
  client: pg.ClientBase,
  { tables, stream }: Backup,
  objects: ObjectRestore,
  signal: AbortSignal,
): Promise<void> {
  for (const table of tables) {
    // Ours would add rows that the backup has too. Foreign keys are still checked.
    const triggers = (verb: string): string =>
      `alter table public.${pg.escapeIdentifier(table.name)} ${verb} trigger user`;
    await client.query(triggers("disable"));
    await pipeline(stream(partOf(table)), client.query(copyFrom(`copy ${targetOf(table, "from stdin")}`)), {
      signal,
    });
    if (table.objects)
      await objects.fill(pg.escapeIdentifier(table.name), stream(objectsPartOf(table)), signal);
    await client.query(triggers("enable"));
  }
  const { rows } = await client.query<{ statement: string }>(`
    select format('select setval(pg_get_serial_sequence(%L, %L), max(%I)) from %I', table_name, column_name, column_name, table_name) as statement
    from information_schema.columns where table_schema = 'public' and is_identity = 'YES'`);
  for (const { statement } of rows) await client.query(statement);
}
