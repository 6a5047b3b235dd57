import { readMigrationFiles, type MigrationMeta } from "drizzle-orm/migrator";
import { Logger, runMigrations } from "graphile-worker";
import type pg from "pg";
import { LOCKS } from "./locks";

export type Migration = MigrationMeta;

/** Oldest first. A database's version is how many of them it has had. */
export function readMigrations(migrationsFolder: string): Migration[] {
  return readMigrationFiles({ migrationsFolder });
}

export async function versionOf(client: pg.ClientBase): Promise<number> {
  const { rows } = await client.query<{ known: boolean }>(
    "select to_regclass('drizzle.__drizzle_migrations') is not null as known",
  );
  return rows[0]?.known
    ? ((await client.query("select from drizzle.__drizzle_migrations")).rowCount ?? 0)
    : 0;
}

/** Keeps every other process from migrating, backing up or restoring meanwhile. Needs a pool of at least two connections. */
export async function withSchemaLock<T>(
  pool: pg.Pool,
  kind: "shared" | "alone",
  work: (client: pg.PoolClient) => Promise<T>,
): Promise<T> {
  const client = await pool.connect();
  try {
    await client.query(`select pg_advisory_lock${kind === "shared" ? "_shared" : ""}($1)`, [LOCKS.migration]);
    return await work(client);
  } finally {
    // Closing the connection frees the lock, and rolls back whatever was not committed.
    client.release(true);
  }
}

export async function migrateQueue(pool: pg.Pool): Promise<void> {
  await runMigrations({ pgPool: pool, logger: new Logger(() => () => undefined) });
}

/**
 * Applies those that the database lacks, in the caller's transaction, and records them as Drizzle does. Its own
 * migrator commits by itself and cannot stop at a version, and a restore needs both.
 */
export async function applyMigrations(client: pg.ClientBase, migrations: Migration[]): Promise<void> {
  const version = await versionOf(client);
  if (version === 0)
    await client.query(`create schema if not exists drizzle;
      create table if not exists drizzle.__drizzle_migrations (id serial primary key, hash text not null, created_at bigint)`);
  for (const { sql, hash, folderMillis } of migrations.slice(version)) {
    for (const statement of sql) await client.query(statement);
    await client.query("insert into drizzle.__drizzle_migrations (hash, created_at) values ($1, $2)", [
      hash,
      folderMillis,
    ]);
  }
}
