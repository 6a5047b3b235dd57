import { foreignKey, type AnyPgColumn, type ForeignKeyBuilder } from "drizzle-orm/pg-core";

/** Foreign keys bypass row-level security. With the owner in the key, a row cannot point at someone else's. */
export function ownedReference(
  name: string,
  columns: [owner: AnyPgColumn, id: AnyPgColumn],
  parent: { userId: AnyPgColumn; id: AnyPgColumn },
): ForeignKeyBuilder {
  return foreignKey({ name, columns, foreignColumns: [parent.userId, parent.id] });
}
