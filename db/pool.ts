import pg from "pg";
import { log } from "@/runtime/log";
import { processWide } from "@/runtime/process-wide";
import { setUp } from "./connection";
import { databaseFailure } from "./failure";

const holder = processWide<{ current?: pg.Pool }>("pool", () => ({}));

const OPTIONS = { application_name: "commonplace", connectionTimeoutMillis: 5000, keepAlive: true };

export function createPool(url: string, options: pg.PoolConfig): pg.Pool {
  // The pool awaits this, though its types do not say so.
  const onConnect: (client: pg.ClientBase) => unknown = (client) =>
    client instanceof pg.Client && setUp(client, url);
  const created = new pg.Pool({ connectionString: url, ...OPTIONS, onConnect, ...options });
  created.on("error", (error) => log.warn(`Lost a database connection: ${error.message}`));
  // The job queue complains of a pool with no such listener.
  created.on("connect", () => undefined);
  return created;
}

export function openDatabase(url: string): void {
  holder.current = createPool(url, { max: 10, pipeline: true });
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
