import { and, eq, sql, type SQL } from "drizzle-orm";
import type { AnyPgColumn } from "drizzle-orm/pg-core";
import { isId } from "@/core/input/ids";
import type { Scope } from "./transaction";

/** Matches the user's rows whose `column` is this id. A malformed id matches none. */
export function ownRow<Table extends { userId: AnyPgColumn }>(
  scope: Scope,
  table: Table,
  id: string,
  column = "id" as keyof Table,
): SQL | undefined {
  return isId(id) ? and(eq(table.userId, scope.userId), eq(table[column] as AnyPgColumn, id)) : sql`false`;
}
