import pg from "pg";
import { log } from "@/runtime/log";
import { processWide } from "@/runtime/process-wide";

const holder = processWide<{ current?: pg.Pool }>("pool", () => ({}));

export function createPool(url: string, options: pg.PoolConfig): pg.Pool {
  const created = new pg.Pool({
    connectionString: url,
    application_name: "commonplace",
    connectionTimeoutMillis: 5000,
    ...options,
  });
  created.on("error", (error) => log.warn(`Lost a database connection: ${error.message}`));
  // The pool listens only to idle clients, and an error that nobody hears ends the process.
  // A client in use reports its loss through its next query.
  created.on("connect", (client) => client.on("error", () => undefined));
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
