import { bigint, pgTable, text } from "drizzle-orm/pg-core";
import { instantOfInsert } from "../columns";

/** The latest scheduled backups. In the database, so that several processes make one between them. */
export const backupRuns = pgTable("backup_runs", {
  id: bigint({ mode: "number" }).primaryKey().generatedAlwaysAsIdentity(),
  host: text().notNull(),
  /** Null if none was written. */
  file: text(),
  problem: text(),
  createdAt: instantOfInsert(),
});
