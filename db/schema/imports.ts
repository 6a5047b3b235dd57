import type { ImportPreview } from "@/core/formats/preview";
import {
  bigint,
  boolean,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  real,
  text,
  unique,
  uuid,
} from "drizzle-orm/pg-core";
import { instantOfInsert } from "../columns";
import { ownedReference } from "../owned-reference";
import { ownerPolicy } from "../owner-policy";
import { ownerColumn } from "./accounts";

/** Until it ends, what was sent is the row of `files` that has the same id. */
export const imports = pgTable(
  "imports",
  {
    id: uuid().primaryKey(),
    userId: ownerColumn(),
    filename: text().notNull(),
    format: text().notNull(),
    timeZone: text().notNull(),
    dateOrder: text({ enum: ["dmy", "mdy"] }),
    status: text({ enum: ["queued", "running", "previewed", "done", "failed"] })
      .notNull()
      .default("queued"),
    /** Until it is, its job stores nothing, and only fills in the preview. */
    isConfirmed: boolean().notNull().default(true),
    preview: jsonb().$type<ImportPreview>(),
    /** How many of the file's records are dealt with. A job that starts again passes over them. */
    position: bigint({ mode: "number" }).notNull().default(0),
    /** How often a job has started at this position. */
    attempts: integer().notNull().default(0),
    progress: real().notNull().default(0),
    imported: integer().notNull().default(0),
    duplicates: integer().notNull().default(0),
    photos: integer().notNull().default(0),
    attachments: integer().notNull().default(0),
    books: integer().notNull().default(0),
    highlights: integer().notNull().default(0),
    warningCount: integer().notNull().default(0),
    error: text(),
    /** A date that could be read either way, while the import waits to be told which. */
    ambiguousDate: text(),
    createdAt: instantOfInsert(),
  },
  (table) => [
    unique("imports_owner_and_id").on(table.userId, table.id),
    index("imports_by_status").on(table.status),
    ownerPolicy(),
  ],
);

export const importWarnings = pgTable(
  "import_warnings",
  {
    userId: uuid().notNull(),
    importId: uuid().notNull(),
    number: integer().notNull(),
    text: text().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.importId, table.number] }),
    ownedReference("import_warnings_import", [table.userId, table.importId], imports).onDelete("cascade"),
    ownerPolicy(),
  ],
);
