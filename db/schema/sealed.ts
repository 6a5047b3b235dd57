// Apart from `entries`, so that no query can take a box for text. An id is inside its box, and so has to survive an
// import: each is unique only among its user's.
import type { Passkey } from "@/core/sealing/records";
import { sql } from "drizzle-orm";
import { index, integer, jsonb, pgTable, primaryKey, text, uniqueIndex, uuid } from "drizzle-orm/pg-core";
import { bytea, instant, instantOfInsert } from "../columns";
import { ownedReference } from "../owned-reference";
import { ownerPolicy } from "../owner-policy";
import { ownerColumn } from "./accounts";
import { files } from "./files";
import { journals } from "./journals";

/** A row for each version. One that is replaced is kept as long as the trash is. */
export const keyrings = pgTable(
  "keyrings",
  {
    userId: ownerColumn(),
    version: integer().notNull(),
    id: uuid().notNull(),
    key: bytea().notNull(),
    check: bytea().notNull(),
    passkeys: jsonb().$type<Passkey[]>().notNull(),
    /** The SHA-256 of what only the account key gives. */
    proofDigest: bytea().notNull(),
    replacedAt: instant(),
  },
  (table) => [
    primaryKey({ columns: [table.userId, table.version] }),
    uniqueIndex("keyrings_one_in_use")
      .on(table.userId)
      .where(sql`replaced_at is null`),
    ownerPolicy(),
  ],
);

export const sealedEntries = pgTable(
  "sealed_entries",
  {
    userId: ownerColumn(),
    id: uuid().notNull(),
    journalId: uuid().notNull(),
    version: integer().notNull(),
    box: bytea().notNull(),
    sitting: text(),
    /** Every sealed file that it or its history has named. */
    files: uuid().array().notNull(),
    importId: uuid(),
    deletedAt: instant(),
    createdAt: instantOfInsert(),
    updatedAt: instantOfInsert(),
  },
  (table) => [
    primaryKey({ columns: [table.userId, table.id] }),
    ownedReference("sealed_entries_journal", [table.userId, table.journalId], journals),
    index("sealed_entries_by_journal").on(table.journalId),
    index("sealed_entries_in_order").on(table.userId, table.createdAt),
    ownerPolicy(),
  ],
);

/** A history that moves into a journal arrives before its entry does. */
export const sealedVersions = pgTable(
  "sealed_versions",
  {
    userId: uuid().notNull(),
    entryId: uuid().notNull(),
    journalId: uuid().notNull(),
    version: integer().notNull(),
    box: bytea().notNull(),
    savedAt: instant().notNull(),
    createdAt: instantOfInsert(),
  },
  (table) => [
    primaryKey({ columns: [table.userId, table.entryId, table.journalId, table.version] }),
    ownedReference("sealed_versions_journal", [table.userId, table.journalId], journals).onDelete("cascade"),
    ownerPolicy(),
  ],
);

/** The box is a row of `files`, whose own id nobody is told, so that no plain entry can come to hold it. */
export const sealedFiles = pgTable(
  "sealed_files",
  { userId: uuid().notNull(), id: uuid().notNull(), fileId: uuid().notNull().unique() },
  (table) => [
    primaryKey({ columns: [table.userId, table.id] }),
    ownedReference("sealed_files_file", [table.userId, table.fileId], files).onDelete("cascade"),
    ownerPolicy(),
  ],
);
