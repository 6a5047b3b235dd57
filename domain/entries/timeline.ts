import { and, inArray, sql, type SQL } from "drizzle-orm";
import { cursorField, limitField, pageOf, type Page } from "@/core/input/paging";
import { ok, parse, type Invalid, type Ok } from "@/core/input/result";
import { readMarkdown } from "@/core/markdown/text-and-tags";
import { findFirstMatches, parseQuery, splitQuery, type Span } from "@/core/search/query";
import { queryField } from "@/core/search/query-field";
import { snippetOf } from "@/core/search/snippet";
import { entries } from "@/db/schema/entries";
import { withScope, type Scope, type Transaction } from "@/db/transaction";
import { liveEntries, summaryColumns, type Entry, type EntrySummary } from "./entry";
import { entryFilters, matching } from "./filters";
import { entryKey, keyOfEntry, NEWEST_FIRST, newerThan, OLDEST_FIRST, olderThan } from "./order";
import { findByWords, type Wanted } from "./search";

/** `match` comes with a search, and says where its words stand. */
export type ListedEntry = EntrySummary & {
  match?: { snippet: string; highlights: Span[]; titleHighlights: Span[] };
};

export const timelineInput = entryFilters.safeExtend({
  limit: limitField,
  cursor: cursorField(entryKey),
  q: queryField,
});

/** Newest first, by the writer's own calendar. */
export async function listEntries(scope: Scope, input: unknown): Promise<Ok<Page<ListedEntry>> | Invalid> {
  const parsed = parse(timelineInput, input);
  if (parsed.kind !== "ok") return parsed;
  const { limit, cursor, q, ...filters } = parsed.value;
  const among = and(matching(scope, filters), cursor && olderThan(cursor));

  const { kept, excluded } = splitQuery(q);
  const rows = await withScope<ListedEntry[]>(scope, (tx) =>
    q
      ? search(scope, tx, among, { wanted: parseQuery(kept), excluded }, limit + 1)
      : tx
          .select(summaryColumns)
          .from(entries)
          .where(among)
          .orderBy(...NEWEST_FIRST)
          .limit(limit + 1),
  );
  return ok(pageOf(rows, limit, keyOfEntry));
}

export type Neighbour = Pick<Entry, "id" | "date">;

export async function neighboursOf(
  scope: Scope,
  entry: Entry,
): Promise<{ before: Neighbour | null; after: Neighbour | null }> {
  const nearest = (side: SQL, order: Parameters<typeof sql.join>[0]): SQL => sql`(
    select json_build_object('id', id, 'date', date) from entries
    where ${liveEntries(scope)} and ${side} order by ${sql.join(order, sql`, `)} limit 1)`;
  const key = keyOfEntry(entry);
  const { rows } = await withScope(scope, (tx) =>
    tx.execute<{ before: Neighbour | null; after: Neighbour | null }>(
      sql`select ${nearest(olderThan(key), NEWEST_FIRST)} as before, ${nearest(newerThan(key), OLDEST_FIRST)} as after`,
    ),
  );
  return rows[0] ?? { before: null, after: null };
}

async function search(
  scope: Scope,
  tx: Transaction,
  among: SQL | undefined,
  words: Wanted,
  limit: number,
): Promise<ListedEntry[]> {
  if (words.wanted.length + words.excluded.length === 0) return [];
  const ids = await findByWords(scope, tx, among, words, limit);
  if (ids.length === 0) return [];
  const rows = await tx
    .select({ ...summaryColumns, content: entries.content })
    .from(entries)
    .where(and(liveEntries(scope), inArray(entries.id, ids)))
    .orderBy(...NEWEST_FIRST);

  return rows.map(({ content, ...entry }) => {
    const { text } = readMarkdown(content);
    const match = {
      ...snippetOf(text, findFirstMatches(text, words.wanted)),
      titleHighlights: findFirstMatches(entry.title, words.wanted),
    };
    return { ...entry, match };
  });
}
