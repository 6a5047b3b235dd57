import { desc, sql, type SQL } from "drizzle-orm";
import { z } from "zod";
import { dateField, idField, timeField } from "@/core/input/fields";
import { instantField } from "@/core/input/paging";
import { entries } from "@/db/schema/entries";
import type { EntrySummary } from "./entry";

// The time is only a minute, so the order of writing comes before the id in breaking ties.
export const OLDEST_FIRST = [
  entries.date,
  entries.afterMidnight,
  entries.time,
  entries.createdAt,
  entries.id,
];
export const NEWEST_FIRST = OLDEST_FIRST.map(desc);

export const entryKey = z.tuple([dateField, z.boolean(), timeField, instantField, idField]);
export type EntryKey = z.infer<typeof entryKey>;

export function keyOfEntry({
  date,
  afterMidnight,
  time,
  createdAt,
  id,
}: Pick<EntrySummary, "date" | "afterMidnight" | "time" | "createdAt" | "id">): EntryKey {
  return [date, afterMidnight, time, createdAt.toISOString(), id];
}

export function olderThan(key: EntryKey): SQL {
  return sql`${OLDEST_FIRST} < ${key}`;
}

export function newerThan(key: EntryKey): SQL {
  return sql`${OLDEST_FIRST} > ${key}`;
}
