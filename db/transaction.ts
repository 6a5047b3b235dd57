import type { User } from "@/core/diary/user";
import { DrizzleQueryError } from "drizzle-orm";
import { drizzle, type NodePgDatabase } from "drizzle-orm/node-postgres";
import pg from "pg";
import { databaseFailure } from "./failure";
import { pool } from "./pool";

export type Transaction = NodePgDatabase;

declare const provenByLogIn: unique symbol;

/** Who is asking. The brand keeps anything but a valid log-in from making one. */
export interface Scope extends User {
  readonly [provenByLogIn]: true;
  readonly reminderHour: number | null;
  readonly logInId: string;
  /** Whether this log-in outlasts the browser. */
  readonly remembered: boolean;
  /** Whether `logInId` is that of an API token. */
  readonly byToken: boolean;
  /** For an API token that may not write. */
  readonly readOnly: boolean;
}

/**
 * Superusers and a table's owner bypass row-level security, so every transaction leaves the log-in
 * role for this built-in one. A database's owner may always take it, with no right to create roles.
 */
const RESTRICTED_ROLE = "pg_database_owner";

const shared = new WeakMap<Scope, { tx: Transaction; joined: Set<Promise<unknown>> }>();
const builders = new WeakMap<pg.Client, Transaction>();

/** A transaction that sees the rows of one user. */
export function withScope<T>(scope: Scope, work: (tx: Transaction) => Promise<T>): Promise<T> {
  const together = shared.get(scope);
  if (!together) return transaction(scope.userId, work);
  // A query runs again for each `then`, and a promise of it does not.
  const result: Promise<T> = Promise.resolve(work(together.tx))
    .catch(withoutValues)
    .finally(() => together.joined.delete(result));
  together.joined.add(result);
  return result;
}

/** A transaction that sees no owned rows at all: for accounts, mail and throttles. */
export function withoutScope<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
  return transaction("", work);
}

/**
 * Gives `read` a scope whose queries share one transaction, which refuses writes. Those that it
 * starts at once take one round trip between them.
 */
export function readTogether<T>(scope: Scope, read: (scope: Scope) => Promise<T>): Promise<T> {
  return readingTransaction(scope.userId, (tx) => sharing(scope, tx, read));
}

/** As `readTogether`, on a connection of the caller's, and with every read seeing the same moment. */
export async function readAtOneMoment<T>(
  client: pg.Client,
  scope: Scope,
  read: (scope: Scope) => Promise<T>,
): Promise<T> {
  await begin(client, scope.userId, "isolation level repeatable read read only");
  return sharing(scope, queryBuilderOf(client), read);
}

/** As `withoutScope`, but it refuses writes and saves a round trip. */
export function readWithoutScope<T>(read: (tx: Transaction) => Promise<T>): Promise<T> {
  return readingTransaction("", read);
}

async function sharing<T>(scope: Scope, tx: Transaction, read: (scope: Scope) => Promise<T>): Promise<T> {
  const [copy, joined] = [{ ...scope }, new Set<Promise<unknown>>()];
  shared.set(copy, { tx, joined });
  try {
    return await read(copy);
  } finally {
    shared.delete(copy);
    // When one read fails the others go on, and none may use the connection after its transaction.
    await Promise.allSettled(joined);
  }
}

function transaction<T>(userId: string, work: (tx: Transaction) => Promise<T>): Promise<T> {
  return committing(async (client) => {
    await begin(client, userId, "");
    return work(queryBuilderOf(client));
  });
}

/** The first queries go out with the `begin`. Should that fail, whatever they read is thrown away. */
function readingTransaction<T>(userId: string, read: (tx: Transaction) => Promise<T>): Promise<T> {
  return committing(async (client) => {
    // Each write to the socket wakes the database, which costs more than a small query does.
    client.connection.stream.cork();
    process.nextTick(() => client.connection.stream.uncork());
    const [begun, result] = await Promise.allSettled([
      begin(client, userId, "read only"),
      read(queryBuilderOf(client)),
    ]);
    if (begun.status === "rejected") throw begun.reason;
    if (result.status === "rejected") throw result.reason;
    return result.value;
  });
}

async function begin(client: pg.Client, userId: string, mode: string): Promise<void> {
  const user = pg.escapeLiteral(userId);
  await client
    .query(`begin ${mode}; set local role ${RESTRICTED_ROLE}; set local app.user_id = ${user}`)
    .catch(fail);
}

/** Lends a connection to `work`, and ends the transaction that it begins. */
async function committing<T>(work: (client: pg.PoolClient) => Promise<T>): Promise<T> {
  const client = await pool().connect().catch(fail);
  let broken = false;
  try {
    const result = await work(client);
    await client.query("commit").catch(fail);
    return result;
  } catch (error) {
    await client.query("rollback").catch(() => (broken = true));
    return withoutValues(error);
  } finally {
    client.release(broken);
  }
}

/** A builder remembers the names that it has worked out, so each connection keeps its own. */
function queryBuilderOf(client: pg.Client): Transaction {
  const builder = builders.get(client) ?? drizzle(client, { casing: "snake_case" });
  builders.set(client, builder);
  return builder;
}

function withoutValues(error: unknown): never {
  throw error instanceof DrizzleQueryError ? databaseFailure(error) : error;
}

function fail(error: unknown): never {
  throw databaseFailure(error);
}
