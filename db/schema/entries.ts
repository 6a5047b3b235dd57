import { sql } from "drizzle-orm";
import { date, index, integer, pgTable, primaryKey, text, time, unique, uuid } from "drizzle-orm/pg-core";
import { instant, instantOfInsert } from "../columns";
import { ownedReference } from "../owned-reference";
import { ownerPolicy } from "../owner-policy";
import { users } from "./accounts";

export const entries = pgTable(
  "entries",
  {
    id: uuid().primaryKey().defaultRandom(),
    userId: uuid()
      .notNull()
      .references(() => users.id, { onDelete: "cascade" }),
    title: text().notNull(),
    content: text().notNull(),
    /** The start of the content as plain text, so that a list never reads the content. */
    excerpt: text().notNull(),
    // The writer's wall clock, and not an instant: no change of zone or of zone rules can move the day.
    date: date().notNull(),
    time: time({ precision: 0 }).notNull(),
    timeZone: text().notNull(),
    version: integer().notNull().default(1),
    /** Which spell of writing made this version. The editor names it. */
    sitting: text(),
    /** Set while it is in the trash. */
    deletedAt: instant(),
    createdAt: instantOfInsert(),
    updatedAt: instantOfInsert(),
  },
  (table) => [
    unique("entries_owner_and_id").on(table.userId, table.id),
    index("entries_timeline").on(table.userId, table.date, table.time, table.createdAt, table.id),
    index("entries_trash")
      .on(table.userId, table.deletedAt, table.id)
      .where(sql`deleted_at is not null`),
    ownerPolicy(),
  ],
);

/** An entry's earlier words. */
export const entryVersions = pgTable(
  "entry_versions",
  {
    id: uuid().primaryKey().defaultRandom(),
    userId: uuid().notNull(),
    entryId: uuid().notNull(),
    version: integer().notNull(),
    title: text().notNull(),
    content: text().notNull(),
    savedAt: instant().notNull(),
  },
  (table) => [
    unique("entry_versions_entry_and_version").on(table.entryId, table.version),
    ownedReference("entry_versions_entry", [table.userId, table.entryId], entries).onDelete("cascade"),
    ownerPolicy(),
  ],
);

/** Each sitting's last write. It outlives the entry, so that a forgotten draft cannot bring a deleted one back. */
export const writeReceipts = pgTable(
  "write_receipts",
  {
    userId: uuid()
      .notNull()
      .references(() => users.id, { onDelete: "cascade" }),
    sitting: text().notNull(),
    write: integer().notNull(),
    version: integer().notNull(),
  },
  (table) => [primaryKey({ columns: [table.userId, table.sitting] }), ownerPolicy()],
);
