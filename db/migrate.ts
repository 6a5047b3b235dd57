import { drizzle } from "drizzle-orm/node-postgres";
import { migrate } from "drizzle-orm/node-postgres/migrator";
import { Logger, runMigrations } from "graphile-worker";
import type pg from "pg";
import { LOCKS } from "./locks";

/** Brings the job queue's schema and ours up to date. Needs a pool of at least two connections. */
export async function migrateDatabase(pool: pg.Pool, migrationsFolder: string): Promise<void> {
  const client = await pool.connect();
  try {
    // Drizzle's migrator takes no lock, and two processes may start together.
    await client.query("select pg_advisory_lock($1)", [LOCKS.migration]);
    await runMigrations({ pgPool: pool, logger: new Logger(() => () => undefined) });
    await migrate(drizzle(client), { migrationsFolder });
  } finally {
    // Closing the connection is what frees the lock.
    client.release(true);
  }
}
