import { and, eq, inArray } from "drizzle-orm";
import { authors, tags } from "@/db/schema/labels";
import type { Scope, Transaction } from "@/db/transaction";
import { termLineOf } from "../text/terms";

export const LABEL_TABLES = { authors, tags };

/** Names that differ only in case are one label. */
export function keyOf(name: string): string {
  return name.normalize().toLowerCase();
}

export function columnsFor(name: string): { name: string; key: string; terms: string } {
  return { name, key: keyOf(name), terms: termLineOf(name) };
}

/** Records take names and never ids, so there is no way to ask for someone else's label. */
export async function findOrCreateLabels(
  scope: Scope,
  tx: Transaction,
  kind: keyof typeof LABEL_TABLES,
  names: string[],
): Promise<string[]> {
  if (names.length === 0) return [];
  const table = LABEL_TABLES[kind];
  // In one order, so that two saves with the same new names cannot deadlock.
  const rows = names
    .map((name) => ({ userId: scope.userId, ...columnsFor(name) }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key));
  await tx.insert(table).values(rows).onConflictDoNothing();
  const found = await tx
    .select({ id: table.id })
    .from(table)
    .where(and(eq(table.userId, scope.userId), inArray(table.key, names.map(keyOf))))
    .for("key share");
  return found.map(({ id }) => id);
}
