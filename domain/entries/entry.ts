import { sql } from "drizzle-orm";
import { entries } from "@/db/schema/entries";

type Row = typeof entries.$inferSelect;

export type Entry = Omit<Row, "userId" | "excerpt">;
export type EntrySummary = Omit<Row, "userId" | "content">;

const commonColumns = {
  id: entries.id,
  title: entries.title,
  date: entries.date,
  time: sql<string>`to_char(${entries.time}, 'HH24:MI')`,
  timeZone: entries.timeZone,
  version: entries.version,
  createdAt: entries.createdAt,
  updatedAt: entries.updatedAt,
};

export const entryColumns = { ...commonColumns, content: entries.content };
export const summaryColumns = { ...commonColumns, excerpt: entries.excerpt };
