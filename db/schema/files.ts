import { bigint, index, integer, pgTable, primaryKey, text, unique, uuid } from "drizzle-orm/pg-core";
import { bytea, instantOfInsert } from "../columns";
import { ownedReference } from "../owned-reference";
import { ownerPolicy } from "../owner-policy";
import { ownerColumn } from "./accounts";
import { entries } from "./entries";

/** Files of any size. One that has an entry is its attachment; any other is an import's, and is pruned. */
export const files = pgTable(
  "files",
  {
    id: uuid().primaryKey(),
    userId: ownerColumn(),
    entryId: uuid(),
    importId: uuid(),
    name: text().notNull(),
    size: bigint({ mode: "number" }).notNull().default(0),
    createdAt: instantOfInsert(),
  },
  (table) => [
    unique("files_owner_and_id").on(table.userId, table.id),
    ownedReference("files_entry", [table.userId, table.entryId], entries).onDelete("cascade"),
    index("files_by_entry").on(table.entryId),
    ownerPolicy(),
  ],
);

export const fileChunks = pgTable(
  "file_chunks",
  {
    userId: uuid().notNull(),
    fileId: uuid().notNull(),
    number: integer().notNull(),
    bytes: bytea().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.fileId, table.number] }),
    ownedReference("file_chunks_file", [table.userId, table.fileId], files).onDelete("cascade"),
    ownerPolicy(),
  ],
);
