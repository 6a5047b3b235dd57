import { LOCKS } from "@/db/locks";
import { versionOf } from "@/db/migrate";
import { writeZip, type ZipPart } from "@/domain/files/write-zip";
import { noteStreamed } from "@/runtime/garbage";
import { settings } from "@/runtime/settings";
import { open, rename, rm } from "node:fs/promises";
import type pg from "pg";
import { to as copyTo } from "pg-copy-streams";
import { reasonOf, StartupError } from "../startup-error";
import { encrypted } from "./age";
import {
  FORMAT,
  MANIFEST,
  objectsPartOf,
  partOf,
  SESSION,
  targetOf,
  type Manifest,
  type Table,
} from "./format";
import { hasPieces, packObjects, type Lacking } from "./objects";
import { withVerifiedBackup } from "./read";

export interface Written {
  tables: Table[];
  lacking: Lacking;
}

/** Left to the system, gigabytes wait in its cache, and the database's own commits then wait behind them. */
const SYNC_BYTES = 2 ** 24;

/** One snapshot, which holds up no writer. The file gets its name only when it is on the disk and has been read back. */
export async function writeBackup(
  client: pg.ClientBase,
  file: string,
  signal?: AbortSignal,
): Promise<Written> {
  const partial = `${file}.${process.pid}.partial`;
  const written: Written = { tables: [], lacking: { count: 0 } };
  const { recipient } = settings().backups;
  const unlock = `select pg_advisory_unlock_shared(${LOCKS.objects})`;
  try {
    await client.query(`select pg_advisory_lock_shared(${LOCKS.objects})`);
    await client.query(`begin isolation level repeatable read read only; ${SESSION}`);
    const zip = writeZip(partsOf(client, written), { quietly: true });
    const { stream = zip, opener } = recipient ? await encrypted(zip, recipient) : {};
    await save(stream, partial, signal);
    await client.query(`commit; ${unlock}`);
    await withVerifiedBackup(partial, () => Promise.resolve(), { opener, signal });
    await rename(partial, file);
    return written;
  } catch (error) {
    await rm(partial, { force: true });
    if (signal?.aborted) throw new StartupError("Stopped. No backup was written.");
    const reason = reasonOf((error as Error).cause ?? error).replace(/\.( Nothing was changed\.)?$/, "");
    throw new StartupError(`Cannot write the backup ${file}: ${reason}.`);
  }
}

async function save(stream: ReadableStream<Uint8Array>, file: string, signal?: AbortSignal): Promise<void> {
  const handle = await open(file, "wx", 0o600);
  let unsynced = 0;
  const sink = new WritableStream<Uint8Array>({
    async write(chunk) {
      await handle.appendFile(chunk);
      noteStreamed(2 * chunk.length);
      if ((unsynced += chunk.length) < SYNC_BYTES) return;
      unsynced = 0;
      await handle.datasync();
    },
    close: () => handle.sync(),
  });
  await stream.pipeTo(sink, { signal }).finally(() => handle.close());
}

async function* partsOf(client: pg.ClientBase, written: Written): AsyncGenerator<ZipPart> {
  const databaseVersion = await versionOf(client);
  for (const listed of await listTables(client)) {
    // Pictures and film do not shrink, and as text they would double.
    const table: Table = { ...listed, rows: 0, isBinary: listed.columns.includes("bytes") };
    yield [partOf(table), copyRows(client, table), table.isBinary];
    if (hasPieces(table)) yield [objectsPartOf(table), packObjects(client, table, written.lacking), true];
    written.tables.push(table);
  }
  const { authSecret, mailboxKey } = settings();
  const manifest: Manifest = {
    format: FORMAT,
    createdAt: new Date().toISOString(),
    databaseVersion,
    secrets: { "auth-secret": authSecret, "mailbox-key": mailboxKey },
    lacking: written.lacking.count,
    tables: written.tables,
  };
  yield [MANIFEST, JSON.stringify(manifest, null, 2)];
}

/** Begins only when it is read: a copy that nobody reads has no listener for the error that closing gives it. */
async function* copyRows(client: pg.ClientBase, table: Table): AsyncGenerator<Buffer> {
  const copy = client.query(copyTo(`copy ${targetOf(table, "to stdout")}`));
  yield* copy;
  // The count comes after the last row, and before the answer to anything else.
  await client.query("select");
  table.rows = copy.rowCount;
}

/** From the catalog, so that a new table is in the backup without anyone's thinking of it. */
async function listTables(client: pg.ClientBase): Promise<Pick<Table, "name" | "columns">[]> {
  const { rows } = await client.query<Pick<Table, "name" | "columns">>(`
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
