import type { EntryKey } from "@/core/diary/order";
import { entries } from "@/db/schema/entries";
import { desc, sql, type Placeholder, type SQL } from "drizzle-orm";

// The parts of an `EntryKey`.
export const OLDEST_FIRST = [
  entries.date,
  entries.afterMidnight,
  entries.time,
  entries.createdAt,
  entries.id,
];
export const ORDERS = { oldest: OLDEST_FIRST, newest: OLDEST_FIRST.map(desc) };
export type Order = keyof typeof ORDERS;

/** Those that come after a key, going one way or the other. */
export function beyond(key: EntryKey | Placeholder[], order: Order): SQL {
  return order === "newest" ? sql`${OLDEST_FIRST} < ${key}` : sql`${OLDEST_FIRST} > ${key}`;
}
