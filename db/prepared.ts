import { sql, type Placeholder, type SQL } from "drizzle-orm";
import { PgDialect } from "drizzle-orm/pg-core";
import { createHash } from "node:crypto";
import type { QueryResult, QueryResultRow } from "pg";
import type { Transaction } from "./transaction";

interface Statement<T> {
  execute: (values?: Record<string, unknown>) => Promise<T>;
  getQuery: () => { sql: string };
}

/** A scope, or what stands for one in a query that is built once. */
export interface Asker {
  userId: string | Placeholder;
}
export const ASKER: Asker = { userId: sql.placeholder("userId") };

/** Each takes memory in every connection that has run it. Any further one is planned each time. */
const MOST_STATEMENTS = 100;

const names = new Map<string, string>();
const dialect = new PgDialect({ casing: "snake_case" });

/**
 * Runs a query as a named statement, which Postgres then parses and plans once for each connection. That is most of
 * what a small query costs. It is only for those whose best plan does not depend on their values, so not for searches.
 */
export function prepared<T>(query: { prepare: (name: string) => Statement<T> }): Promise<T> {
  return named(query.prepare("")).execute();
}

/** As `prepared`, for a query that is always the same but for its `sql.placeholder`s. Drizzle then builds it only once, too. */
export function preparedOnce<T>(
  build: (tx: Transaction) => { prepare: (name: string) => Statement<T> },
): (tx: Transaction, values: Record<string, unknown>) => Promise<T> {
  const byConnection = new WeakMap<Transaction, Statement<T>>();
  return (tx, values) => {
    const statement = byConnection.get(tx) ?? named(build(tx).prepare(""));
    byConnection.set(tx, statement);
    return statement.execute(values);
  };
}

/** The same for plain SQL. */
export function executePrepared<Row extends QueryResultRow>(
  tx: Transaction,
  query: SQL,
): Promise<QueryResult<Row>> {
  const statement = tx._.session.prepareQuery(dialect.sqlToQuery(query), undefined, "", false);
  return named(statement as Statement<QueryResult<Row>>).execute();
}

/** Drizzle wants the name before it has made the text that the name follows from, so it is put in afterwards. */
function named<T>(statement: Statement<T>): Statement<T> {
  const text = statement.getQuery().sql;
  if (!names.has(text) && names.size < MOST_STATEMENTS)
    names.set(text, createHash("sha256").update(text).digest("base64url"));
  const configs = statement as unknown as Record<"queryConfig" | "rawQueryConfig", { name?: string }>;
  configs.queryConfig.name = configs.rawQueryConfig.name = names.get(text);
  return statement;
}
