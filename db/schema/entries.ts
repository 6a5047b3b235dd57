import { date, index, integer, pgTable, text, time, unique, uuid } from "drizzle-orm/pg-core";
import { instantOfInsert } from "../columns";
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
    createdAt: instantOfInsert(),
    updatedAt: instantOfInsert(),
  },
  (table) => [
    unique("entries_owner_and_id").on(table.userId, table.id),
    index("entries_timeline").on(table.userId, table.date, table.time, table.createdAt, table.id),
    ownerPolicy(),
  ],
);
