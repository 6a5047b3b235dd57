// No list of a user's words is kept, since one would outlive the entries that it came from. The index is asked instead.
import { Misspelling } from "@/core/search/spelling";
import { readWithScope, together, type Scope } from "@/db/transaction";
import { sql, type SQL } from "drizzle-orm";
import { liveEntries } from "./entry";
import { ORDERS } from "./order";
import { keyOfTerm } from "./search";

const RECENT = 15;
/** The index tests each entry that it finds against every key of a query, so several short queries beat one long. */
const KEYS_AT_ONCE = 40;
const LONGEST_READ = 100_000;

type Seen = { word: string; count: number };

/** The user's own terms that are nearest to one. */
export async function wordsNear(scope: Scope, term: string): Promise<string[]> {
  const misspelling = new Misspelling(term);
  const { slips, stems, start } = misspelling;
  if (slips.size === 0) return [];
  const exact = [...slips, ...stems];
  const having = (keys: string[], most: number): SQL => {
    const queries = keys.flatMap((_, at) =>
      at % KEYS_AT_ONCE ? [] : keys.slice(at, at + KEYS_AT_ONCE).join(" | "),
    );
    return sql`
      select id from unnest(${sql.param(queries)}::tsquery[]) as keys, sample_entries(keys, ${most}) as candidate,
        lateral (select id from entries where id = candidate and ${liveEntries(scope)} offset 0) as live`;
  };
  const isNear = sql`(word = any(${sql.param(exact)}::text[]) or starts_with(word, ${start ?? " "}))`;

  return readWithScope(scope, async (tx) => {
    const seenIn = async (ids: SQL): Promise<Seen[]> => {
      const { rows } = await tx.execute<Seen>(sql`
        select word, count(*)::int from (
          select unnest(string_to_array(left(words, ${LONGEST_READ}), ' ')) as word
          from entry_words where user_id = ${scope.userId} and entry_id = any(array(${ids}))) as terms
        where ${isNear} group by word`);
      return rows.filter(({ word }) => misspelling.slipsTo(word) > 0);
    };
    const seenInTexts = async (): Promise<Seen[]> => {
      // The index is slow to list the entries of a common word, and the latest few show any such.
      const common = await seenIn(
        sql`select id from entries where ${liveEntries(scope)} order by ${sql.join(ORDERS.newest, sql`, `)} limit ${RECENT}`,
      );
      if (common.some(({ word }) => slips.has(word))) return common;
      const rare = await seenIn(
        having(
          exact.map((word) => keyOfTerm(scope, word)),
          12,
        ),
      );
      if (rare.length > 0 || common.length > 0 || !start) return rare.length > 0 ? rare : common;
      return seenIn(having([`${keyOfTerm(scope, start)}:*`], 60));
    };
    const seenInTags = async (): Promise<Seen[]> => {
      const { rows } = await tx.execute<Seen>(sql`
        select word, (
          select count(*)::int from (
            select from entry_tags join entries on entries.id = entry_id
            where tag_id = tags.id and picked and ${liveEntries(scope)} limit ${RECENT}) as uses) as count
        from tags, unnest(string_to_array(terms, ' ')) as word
        where tags.user_id = ${scope.userId} and ${isNear}`);
      return rows.filter(({ count }) => count > 0);
    };

    const counts = new Map<string, number>();
    for (const { word, count } of (await together(tx, () => [seenInTexts(), seenInTags()])).flat())
      counts.set(word, count + (counts.get(word) ?? 0));
    return misspelling.nearestOf(counts);
  });
}
