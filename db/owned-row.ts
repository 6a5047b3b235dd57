import { and, eq, sql, type Placeholder, type SQL } from "drizzle-orm";
import type { AnyPgColumn } from "drizzle-orm/pg-core";
import { isId } from "@/core/input/ids";
import type { Asker } from "./prepared";

/** Matches the user's rows whose `column` is this id. A malformed id matches none, but whoever fills a placeholder checks it first. */
export function ownRow<Table extends { userId: AnyPgColumn }>(
  scope: Asker,
  table: Table,
  id: string | Placeholder,
  column = "id" as keyof Table,
): SQL | undefined {
  return typeof id !== "string" || isId(id)
    ? and(eq(table.userId, scope.userId), eq(table[column] as AnyPgColumn, id))
    : sql`false`;
}
