import { and, sql, type SQL } from "drizzle-orm";
import { lineOf, type Query } from "@/core/search/query";
import type { Scope, Transaction } from "@/db/transaction";
import { NEWEST_FIRST } from "./order";

/** A word that is in a twentieth of the entries fills a page within so many. */
const RECENT = 600;

export interface Wanted {
  wanted: Query;
  excluded: Query;
}

/**
 * The ids of the newest entries that have the words. The index gives every match at once, which is slow for a
 * common word, so the latest entries are simply read first. Either way, the work hardly grows with the diary.
 */
export async function findByWords(
  scope: Scope,
  tx: Transaction,
  among: SQL | undefined,
  { wanted, excluded }: Wanted,
  limit: number,
): Promise<string[]> {
  const hasWords = and(
    ...wanted.map((phrase) => sql`strpos(words, ${lineOf(phrase)}) > 0`),
    ...excluded.map((phrase) => sql`strpos(words, ${lineOf(phrase)}) = 0`),
  );
  const newestOf = async (source: SQL, most: number | null): Promise<string[]> => {
    // The inner limit, even a null one, keeps the planner from reading any words before it has sorted.
    const { rows } = await tx.execute<{ id: string }>(sql`
      select id from (
        select entries.id from ${source} where ${among} order by ${sql.join(NEWEST_FIRST, sql`, `)} limit ${most} offset 0
      ) as newest
      where (select ${hasWords} from entry_words where entry_id = newest.id) limit ${limit}`);
    return rows.map(({ id }) => id);
  };

  const recent = await newestOf(sql`entries`, wanted.length > 0 ? RECENT : null);
  if (recent.length === limit || wanted.length === 0) return recent;
  return newestOf(
    sql`candidate_entries(${keysOf(scope, wanted)}) as candidate,
        lateral (select * from entries where id = candidate offset 0) as entries`,
    null,
  );
}

/** An entry's plain text around its first match, or its opening. Null for a short entry, which keeps no passages. */
export function textAroundMatch(wanted: Query): SQL<string | null> {
  const places = wanted.map(
    (phrase) =>
      sql`nullif(strpos(substr(words, passage_starts[1]), ${lineOf(phrase)}), 0) + passage_starts[1] - 1`,
  );
  const first = sql`width_bucket(least(${sql.join([...places, sql`null::int`], sql`, `)}), passage_starts)`;
  return sql`(
    select array_to_string(passages[found - 1 : found + 3], '') from entry_words,
      lateral (select coalesce(nullif(${first}, cardinality(passage_starts)), 1) as found offset 0) as match
    where entry_id = entries.id and passages is not null)`;
}

/** A `tsquery` for what the SQL function `search_keys` makes. Terms hold no punctuation, so none is escaped. */
function keysOf({ userId }: Scope, wanted: Query): string {
  const key = (term: string): string => `'${userId.slice(0, 4)}${term}'`;
  const keys = wanted.flatMap(({ terms, openEnded }) =>
    terms.map((term, at) => key(term) + (openEnded && at === terms.length - 1 ? ":*" : "")),
  );
  return `${key("@long")} | (${keys.join(" & ")})`;
}
