import { versionOf } from "@/db/migrate";
import { writeZip, type ZipPart } from "@/domain/files/write-zip";
import { settings } from "@/runtime/settings";
import { createWriteStream, mkdirSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import path from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type pg from "pg";
import { to as copyTo } from "pg-copy-streams";
import { reasonOf, StartupError } from "../startup-error";
import { FORMAT, MANIFEST, partOf, SESSION, targetOf, type Manifest, type Table } from "./format";

/** One snapshot, which holds up no writer. The file gets its name only when it is whole and on the disk. */
export async function writeBackup(
  client: pg.ClientBase,
  file: string,
  signal?: AbortSignal,
): Promise<Table[]> {
  const partial = `${file}.${process.pid}.partial`;
  const tables: Table[] = [];
  try {
    await client.query(`begin isolation level repeatable read read only; ${SESSION}`);
    const zip = Readable.from(writeZip(partsOf(client, tables), signal), {
      objectMode: false,
    });
    await pipeline(zip, createWriteStream(partial, { mode: 0o600, flags: "wx", flush: true }), { signal });
    await client.query("commit");
    await rename(partial, file);
    return tables;
  } catch (error) {
    await rm(partial, { force: true });
    if (signal?.aborted) throw new StartupError("Stopped. No backup was written.");
    throw new StartupError(`Cannot write the backup ${file}: ${reasonOf(error)}.`);
  }
}

/** For one that Commonplace makes by itself, before it changes the data. */
export function backupPath(dataDir: string, occasion: "update" | "restore"): string {
  const folder = path.join(dataDir, "backups");
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  return path.join(folder, `before-${occasion}-${timeForName()}.zip`);
}

export function timeForName(): string {
  return new Date().toISOString().slice(0, 19).replaceAll(":", "-");
}

async function* partsOf(client: pg.ClientBase, tables: Table[]): AsyncGenerator<ZipPart> {
  const databaseVersion = await versionOf(client);
  for (const table of await listTables(client)) {
    const copy = client.query(copyTo(`copy ${targetOf(table)} to stdout`));
    yield [partOf(table), copy];
    // The count comes after the last row, and before the answer to anything else.
    await client.query("select");
    tables.push({ ...table, rows: copy.rowCount });
  }
  const { authSecret, mailboxKey } = settings();
  const secrets = { "auth-secret": authSecret, "mailbox-key": mailboxKey };
  const manifest: Manifest = {
    format: FORMAT,
    createdAt: new Date().toISOString(),
    databaseVersion,
    secrets,
    tables,
  };
  yield [MANIFEST, JSON.stringify(manifest, null, 2)];
}

/** From the catalog, so that a new table is in the backup without anyone's thinking of it. */
async function listTables(client: pg.ClientBase): Promise<Omit<Table, "rows">[]> {
  const { rows } = await client.query<Omit<Table, "rows">>(`
    with recursive ranked(id, depth) as (
      select oid, 0 from pg_class where relkind = 'r' and relnamespace = 'public'::regnamespace
      union
      select conrelid, depth + 1 from ranked join pg_constraint on confrelid = id and conrelid <> id where depth < 50)
    select relname::text as name,
      array(select attname::text from pg_attribute
            where attrelid = id and attnum > 0 and not attisdropped and attgenerated = '' order by attnum) as columns
    from ranked join pg_class on oid = id group by id, relname order by max(depth), relname`);
  return rows;
}
