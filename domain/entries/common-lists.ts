// The lists that the timeline, an entry and the reader ask for at every view. Building and planning one took longer than running it.
import type { EntrySummary, Neighbours } from "@/core/diary/entry";
import { anniversariesOf, type EntryFilters } from "@/core/diary/filters";
import type { EntryKey } from "@/core/diary/order";
import { ASKER, preparedOnce } from "@/db/prepared";
import { entries } from "@/db/schema/entries";
import type { Scope, Transaction } from "@/db/transaction";
import { and, sql, type SQL } from "drizzle-orm";
import { liveEntries, summaryColumns } from "./entry";
import { linkingTo, onDaysBefore, quoting, yearStartOf } from "./filters";
import { beyond, OLDEST_FIRST, ORDERS, type Order } from "./order";

const KEY = OLDEST_FIRST.map((_, at) => sql.placeholder(String(at)));

/**
 * One plan serves every diary, so it must not be the sort that suits a short one. With a limit that it cannot see,
 * Postgres expects to read only the start of the list, and follows the index.
 */
const HIDDEN_LIMIT = sql`(select ${sql.placeholder("limit")}::int)` as unknown as number;

const listOf = (condition?: SQL) =>
  preparedOnce((tx) =>
    tx
      .select(summaryColumns)
      .from(entries)
      .where(and(liveEntries(ASKER), condition))
      .orderBy(...ORDERS.newest)
      .limit(HIDDEN_LIMIT),
  );

const newest = listOf();
const older = listOf(beyond(KEY, "newest"));
const ofAnniversary = listOf(onDaysBefore(sql.placeholder("days"), sql.placeholder("year")));
const ofBook = listOf(quoting(sql.placeholder("book")));
const ofLinks = listOf(linkingTo(sql.placeholder("linksTo")));

/** The newest first. Undefined where it is none of the common lists. */
export function readCommonList(
  { userId }: Scope,
  tx: Transaction,
  filters: EntryFilters,
  { cursor, limit }: { cursor?: EntryKey; limit: number },
): Promise<EntrySummary[]> | undefined {
  const { anniversary, book, linksTo } = filters;
  const values = { userId, limit, book, linksTo };
  const count = countFilters(filters);
  if (count === 0) return cursor ? older(tx, { ...values, ...partsOf(cursor) }) : newest(tx, values);
  if (count > 1 || cursor) return undefined;
  if (anniversary)
    return ofAnniversary(tx, {
      ...values,
      days: anniversariesOf(anniversary),
      year: yearStartOf(anniversary),
    });
  if (book) return ofBook(tx, values);
  return linksTo ? ofLinks(tx, values) : undefined;
}

/** The first entry in an order among those that meet the condition, as an entry's neighbour. */
export function nearest(order: Order, condition: SQL | undefined): SQL<Neighbours["before"]> {
  return sql`(select json_build_object('id', id, 'date', date) from entries
    where ${condition} order by ${sql.join(ORDERS[order], sql`, `)} limit 1)`;
}

const nextTo = (order: Order) => nearest(order, and(liveEntries(ASKER), beyond(KEY, order)));
const neighbours = preparedOnce((tx) =>
  tx.select({ before: nextTo("newest"), after: nextTo("oldest") }).from(sql`(select) as one_row`),
);

/** Those in the whole diary. */
export function readNeighbours({ userId }: Scope, tx: Transaction, key: EntryKey): Promise<Neighbours[]> {
  return neighbours(tx, { userId, ...partsOf(key) });
}

export function countFilters(filters: EntryFilters): number {
  return Object.values<unknown>(filters).filter((value) => value !== undefined).length;
}

function partsOf(key: EntryKey): Record<string, unknown> {
  return Object.fromEntries(key.entries());
}
