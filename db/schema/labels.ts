import { pgTable, text, unique, uuid } from "drizzle-orm/pg-core";
import { ownerPolicy } from "../owner-policy";
import { ownerColumn } from "./accounts";

export const authors = labelTable("authors");
export const tags = labelTable("tags");

/** Authors and tags are both names that a user files things under. */
function labelTable(tableName: string) {
  return pgTable(
    tableName,
    {
      id: uuid().primaryKey().defaultRandom(),
      userId: ownerColumn(),
      name: text().notNull(),
      /** The name in lower case, made by the app so that it does not depend on the database's locale. */
      key: text().notNull(),
      /** The name's search terms. */
      terms: text().notNull(),
    },
    (table) => [
      unique(`${tableName}_owner_and_id`).on(table.userId, table.id),
      unique(`${tableName}_owner_and_key`).on(table.userId, table.key),
      ownerPolicy(),
    ],
  );
}
