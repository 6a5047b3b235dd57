import { date, index, integer, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { instantOfInsert } from "../columns";
import { ownedReference } from "../owned-reference";
import { ownerPolicy } from "../owner-policy";
import { books } from "./books";

export const highlights = pgTable(
  "highlights",
  {
    /** Unique only within its book, so that entries' links to it outlast an archive. */
    id: uuid().notNull().defaultRandom(),
    userId: uuid().notNull(),
    bookId: uuid().notNull(),
    text: text().notNull(),
    note: text().notNull(),
    /** The search terms of both. */
    terms: text().notNull(),
    /** Its place, from an offset in one page's text to one in the last's. All four are null while the text lacks it. */
    page: integer(),
    start: integer(),
    lastPage: integer(),
    end: integer(),
    /** Where an e-reader said that it is. */
    location: integer(),
    /** The day of the diary on which it was kept. */
    date: date().notNull(),
    /** The import that brought it, until it is edited. */
    importId: uuid(),
    createdAt: instantOfInsert(),
  },
  (table) => [
    primaryKey({ columns: [table.bookId, table.id] }),
    ownedReference("highlights_book", [table.userId, table.bookId], books).onDelete("cascade"),
    index("highlights_by_page").on(table.bookId, table.page, table.lastPage),
    index("highlights_latest").on(table.userId, table.createdAt, table.bookId, table.id),
    ownerPolicy(),
  ],
);
