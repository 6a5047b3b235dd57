import { sql } from "drizzle-orm";
import { boolean, index, pgTable, text, unique, uniqueIndex, uuid } from "drizzle-orm/pg-core";
import { bytea, instant, instantOfInsert } from "../columns";
import { ownerPolicy } from "../owner-policy";
import { ownerColumn } from "./accounts";

/** A trigger gives each new user a default one. */
export const journals = pgTable(
  "journals",
  {
    id: uuid().primaryKey().defaultRandom(),
    userId: ownerColumn(),
    name: text().notNull(),
    /** The name in lower case. */
    key: text().notNull(),
    color: text().notNull(),
    isDefault: boolean().notNull().default(false),
    /** Its key, under the account key. With one, it is sealed and takes no plain text. */
    sealKey: bytea(),
    /** Forms and scripts cannot write to a sealed journal, so a plain one is the default beside it. */
    isSealedDefault: boolean().notNull().default(false),
    /** Only of a sealed one, whose key must last as long as its entries are in the trash. */
    deletedAt: instant(),
    importId: uuid(),
    createdAt: instantOfInsert(),
  },
  (table) => [
    unique("journals_owner_and_id").on(table.userId, table.id),
    unique("journals_owner_and_key").on(table.userId, table.key),
    uniqueIndex("journals_one_default")
      .on(table.userId)
      .where(sql`is_default`),
    ownerPolicy(),
  ],
);

export const templates = pgTable(
  "templates",
  {
    id: uuid().primaryKey().defaultRandom(),
    userId: ownerColumn(),
    name: text().notNull(),
    content: text().notNull(),
    /** The import that brought it, until it is edited. */
    importId: uuid(),
  },
  (table) => [index("templates_by_owner").on(table.userId), ownerPolicy()],
);
