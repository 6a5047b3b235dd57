import { desc, sql, type SQL } from "drizzle-orm";
import type { EntryKey } from "@/core/diary/order";
import { entries } from "@/db/schema/entries";

// The parts of an `EntryKey`.
export const OLDEST_FIRST = [
  entries.date,
  entries.afterMidnight,
  entries.time,
  entries.createdAt,
  entries.id,
];
export const NEWEST_FIRST = OLDEST_FIRST.map(desc);

export function olderThan(key: EntryKey): SQL {
  return sql`${OLDEST_FIRST} < ${key}`;
}

export function newerThan(key: EntryKey): SQL {
  return sql`${OLDEST_FIRST} > ${key}`;
}
