import { DrizzleQueryError } from "drizzle-orm";
import { drizzle, type NodePgDatabase } from "drizzle-orm/node-postgres";
import pg from "pg";
import { databaseFailure } from "./failure";
import { pool } from "./pool";

export type Transaction = NodePgDatabase;

declare const provenByLogIn: unique symbol;

/** Who is asking. The brand keeps anything but a valid log-in from making one. */
export interface Scope {
  readonly [provenByLogIn]: true;
  readonly userId: string;
  readonly email: string;
  readonly confirmed: boolean;
  readonly timeZone: string;
  readonly dayEndsAt: number;
  readonly weekStart: number;
  readonly hour12: boolean;
  readonly theme: "system" | "light" | "dark";
  readonly reminderHour: number | null;
  /** How many changes the user's data had seen when this request began. */
  readonly revision: number;
  readonly logInId: string;
  /** Whether this log-in outlasts the browser. */
  readonly remembered: boolean;
  /** For an API token that may not write. */
  readonly readOnly: boolean;
}

/**
 * Superusers and a table's owner bypass row-level security, so every transaction leaves the log-in
 * role for this built-in one. A database's owner may always take it, with no right to create roles.
 */
const RESTRICTED_ROLE = "pg_database_owner";

const shared = new WeakMap<Scope, Transaction>();
const builders = new WeakMap<pg.PoolClient, Transaction>();

/** A transaction that sees the rows of one user. */
export function withScope<T>(scope: Scope, work: (tx: Transaction) => Promise<T>): Promise<T> {
  const tx = shared.get(scope);
  return tx ? work(tx) : transaction(scope.userId, work);
}

/**
 * Gives `read` a scope whose queries share one transaction, which spares each its own begin and commit.
 * Await them in turn. It is not for writes, which would answer before their commit.
 */
export function readTogether<T>(scope: Scope, read: (scope: Scope) => Promise<T>): Promise<T> {
  return transaction(
    scope.userId,
    async (tx) => {
      const joined = { ...scope };
      shared.set(joined, tx);
      return read(joined).finally(() => shared.delete(joined));
    },
    "read only",
  );
}

/** A transaction that sees no owned rows at all: for accounts, mail and throttles. */
export function withoutScope<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
  return transaction("", work);
}

async function transaction<T>(
  userId: string,
  work: (tx: Transaction) => Promise<T>,
  mode: "read only" | "" = "",
): Promise<T> {
  const client = await pool().connect().catch(fail);
  let broken = false;
  try {
    const user = pg.escapeLiteral(userId);
    await client
      .query(`begin ${mode}; set local role ${RESTRICTED_ROLE}; set local app.user_id = ${user}`)
      .catch(fail);
    const result = await work(queryBuilderOf(client));
    await client.query("commit").catch(fail);
    return result;
  } catch (error) {
    await client.query("rollback").catch(() => (broken = true));
    throw error instanceof DrizzleQueryError ? databaseFailure(error) : error;
  } finally {
    client.release(broken);
  }
}

/** A builder remembers the names that it has worked out, so each connection keeps its own. */
function queryBuilderOf(client: pg.PoolClient): Transaction {
  const builder = builders.get(client) ?? drizzle(client, { casing: "snake_case" });
  builders.set(client, builder);
  return builder;
}

function fail(error: unknown): never {
  throw databaseFailure(error);
}
