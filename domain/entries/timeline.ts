import { and, inArray, sql, type SQL } from "drizzle-orm";
import type { Entry, ListedEntry, Neighbours } from "@/core/diary/entry";
import { entriesQuery } from "@/core/diary/list-input";
import { keyOfEntry } from "@/core/diary/order";
import { pageOf, type Page } from "@/core/input/paging";
import { ok, parse, type Invalid, type Ok } from "@/core/input/result";
import { readMarkdown } from "@/core/markdown/text-and-tags";
import { LONGEST_WITHOUT_PASSAGES } from "@/core/search/passages";
import { findFirstMatches, parseQuery, splitQuery } from "@/core/search/query";
import { snippetOf } from "@/core/search/snippet";
import { entries } from "@/db/schema/entries";
import { withScope, type Scope } from "@/db/transaction";
import { inTurn } from "../workers/text";
import { liveEntries, summaryColumns } from "./entry";
import { matching } from "./filters";
import { newerThan, NEWEST_FIRST, olderThan, OLDEST_FIRST } from "./order";
import { findByWords, textAroundMatch, type Wanted } from "./search";

/** Newest first, by the writer's own calendar. */
export async function listEntries(scope: Scope, input: unknown): Promise<Ok<Page<ListedEntry>> | Invalid> {
  const parsed = parse(entriesQuery, input);
  if (parsed.kind !== "ok") return parsed;
  const { limit, cursor, q, ...filters } = parsed.value;
  const among = and(matching(scope, filters), cursor && olderThan(cursor));

  const { kept, excluded } = splitQuery(q);
  if (!q) {
    const rows = await withScope(scope, (tx) =>
      tx
        .select(summaryColumns)
        .from(entries)
        .where(among)
        .orderBy(...NEWEST_FIRST)
        .limit(limit + 1),
    );
    return ok(pageOf(rows, limit, keyOfEntry));
  }
  const found = await search(scope, among, { wanted: parseQuery(kept), excluded }, limit + 1);
  return ok(pageOf(found, limit, keyOfEntry));
}

export async function neighboursOf(scope: Scope, entry: Entry): Promise<Neighbours> {
  const nearest = (side: SQL, order: Parameters<typeof sql.join>[0]): SQL => sql`(
    select json_build_object('id', id, 'date', date) from entries
    where ${liveEntries(scope)} and ${side} order by ${sql.join(order, sql`, `)} limit 1)`;
  const key = keyOfEntry(entry);
  const { rows } = await withScope(scope, (tx) =>
    tx.execute<Neighbours>(
      sql`select ${nearest(olderThan(key), NEWEST_FIRST)} as before, ${nearest(newerThan(key), OLDEST_FIRST)} as after`,
    ),
  );
  return rows[0] ?? { before: null, after: null };
}

async function search(
  scope: Scope,
  among: SQL | undefined,
  words: Wanted,
  limit: number,
): Promise<ListedEntry[]> {
  if (words.wanted.length + words.excluded.length === 0) return [];
  const rows = await withScope(scope, async (tx) => {
    const ids = await findByWords(scope, tx, among, words, limit);
    if (ids.length === 0) return [];
    const opening = sql<string>`substr(content, 1, ${LONGEST_WITHOUT_PASSAGES}::int)`;
    return tx
      .select({ ...summaryColumns, opening, around: textAroundMatch(words.wanted) })
      .from(entries)
      .where(and(liveEntries(scope), inArray(entries.id, ids)))
      .orderBy(...NEWEST_FIRST);
  });

  const found: ListedEntry[] = [];
  for (const { opening, around, ...entry } of rows) {
    const match = await inTurn(() => {
      const text = around ?? readMarkdown(opening).text;
      const titleHighlights = findFirstMatches(entry.title, words.wanted);
      return { ...snippetOf(text, findFirstMatches(text, words.wanted)), titleHighlights };
    });
    found.push({ ...entry, match });
  }
  return found;
}
