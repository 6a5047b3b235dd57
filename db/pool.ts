import { log } from "@/runtime/log";
import { processWide } from "@/runtime/process-wide";
import pg from "pg";
import { setUp } from "./connection";
import { databaseFailure } from "./failure";

const holder = processWide<{ current?: pg.Pool }>("pool", () => ({}));

const OPTIONS = { application_name: "commonplace", connectionTimeoutMillis: 5000, keepAlive: true };

/**
 * Superusers and a table's owner bypass row-level security, so all work for a user leaves the log-in
 * role for this built-in one. A database's owner may always take it, with no right to create roles.
 */
export const RESTRICTED_ROLE = "pg_database_owner";

export function createPool(url: string, options: pg.PoolConfig, role?: string): pg.Pool {
  // The pool awaits this, though its types do not say so.
  const onConnect: (client: pg.ClientBase) => unknown = (client) =>
    client instanceof pg.Client &&
    setUp(client, url).then(() => (role ? client.query(`set role ${role}`) : undefined));
  const created = new pg.Pool({ connectionString: url, ...OPTIONS, onConnect, ...options });
  created.on("error", (error) => log.warn(`Lost a database connection: ${error.message}`));
  // The job queue complains of a pool with no such listener.
  created.on("connect", () => undefined);
  return created;
}

export function openDatabase(url: string): void {
  // Those that stay open spare the first request after a pause a log-in, and keep their prepared statements.
  holder.current = createPool(url, { min: 2, max: 10, pipeline: true }, RESTRICTED_ROLE);
}

export async function closeDatabase(): Promise<void> {
  await holder.current?.end();
  holder.current = undefined;
}

export function pool(): pg.Pool {
  if (!holder.current) throw new Error("The database is not open.");
  return holder.current;
}

export function databaseUrl(): string {
  return pool().options.connectionString ?? "";
}

/** A connection outside the pool, for what lasts: requests never wait for it. The caller ends it. */
export async function connectApart(): Promise<pg.Client> {
  const url = databaseUrl();
  const client = new pg.Client({ connectionString: url, ...OPTIONS, pipeline: true });
  try {
    await client.connect();
    await setUp(client, url);
    return client;
  } catch (error) {
    void client.end();
    throw databaseFailure(error);
  }
}
