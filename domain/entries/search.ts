import type { EntryFilters } from "@/core/diary/filters";
import type { EntryKey } from "@/core/diary/order";
import { searchOf, type Clause } from "@/core/search/entry-search";
import { lineOf, type Phrase, type Query } from "@/core/search/query";
import type { Scope, Transaction } from "@/db/transaction";
import { and, not, or, sql, type SQL } from "drizzle-orm";
import { liveEntries, withIds } from "./entry";
import { matching } from "./filters";
import { beyond, ORDERS, type Order } from "./order";
import { groupedByTagSize, taggedWith, withTagIds, type TaggedClause } from "./tag-search";

/** So many tell a rare word from a common one, and fill a page with one that is in a tenth of the entries. */
const FIRST_READ = 240;
/** Where few are wanted, a word that is rarer than one in so many is left to the index. */
const READ_FOR_EACH = 100;
/** Reading more than these takes longer than asking the index. */
const MOST_READ = 2400;

export interface Stretch {
  order?: Order;
  cursor?: EntryKey;
  limit: number | null;
}

/**
 * The ids of the first entries that match. The index gives every match at once, which is slow for a common
 * word, so the nearest entries are simply read first. Either way, the work hardly grows with the diary.
 */
export async function findEntries(
  scope: Scope,
  tx: Transaction,
  filters: EntryFilters,
  { order = "newest", cursor, limit }: Stretch,
): Promise<string[]> {
  const search = searchOf(filters);
  if (search?.length === 0) return [];
  const clauses = await withTagIds(scope, tx, search ?? []);
  const worded = clauses.filter(({ phrases }) => phrases.length > 0);
  const dated = clauses.filter(({ phrases }) => phrases.length === 0);
  const among = and(matching(scope, filters), cursor && beyond(cursor, order), ...dated.map(holds));
  const hasWords = sql`(select ${and(...worded.map(holds))} from entry_words where entry_id = sorted.id)`;

  const firstOf = async (
    source: SQL,
    most: number | null,
    skipped = 0,
    wanted = limit,
  ): Promise<string[]> => {
    // The inner limit, even a null one, keeps the planner from reading any words before it has sorted.
    const { rows } = await tx.execute<{ id: string }>(sql`
      select id from (
        select entries.id, date, month_day from ${source} where ${among}
        order by ${sql.join(ORDERS[order], sql`, `)} limit ${most} offset ${skipped}
      ) as sorted
      where ${worded.length > 0 ? hasWords : sql`true`} limit ${wanted}`);
    return rows.map(({ id }) => id);
  };

  const indexed = worded.filter(({ periods, negated }) => !negated && periods.length === 0);
  if (indexed.length === 0) return firstOf(sql`entries`, worded.length > 0 ? null : limit);
  if (limit !== null) {
    const first = Math.min(FIRST_READ, limit * READ_FOR_EACH);
    const found = await firstOf(sql`entries`, first);
    if (found.length < limit && found.length * MOST_READ >= limit * first)
      found.push(...(await firstOf(sql`entries`, MOST_READ - first, first, limit - found.length)));
    const distinct = [...new Set(found)];
    if (distinct.length >= limit) return distinct.slice(0, limit);
  }
  // Listing a large tag's entries, to narrow by them, costs far less than reading each as a candidate.
  const groups = await groupedByTagSize(tx, indexed, MOST_READ);
  const candidates = sql.join(
    groups.map((group) => candidatesOf(scope, group)),
    sql` intersect `,
  );
  return firstOf(
    sql`(${candidates}) as candidates, lateral (select * from entries where id = candidate offset 0) as entries`,
    null,
  );
}

/** `matching`, with the search too. For work on all the matches at once. */
export async function allMatching(
  scope: Scope,
  tx: Transaction,
  filters: EntryFilters,
): Promise<SQL | undefined> {
  if (!searchOf(filters)) return matching(scope, filters);
  return and(liveEntries(scope), withIds(await findEntries(scope, tx, filters, { limit: null })));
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

/** A term as the SQL function `search_keys` has it. Terms hold no punctuation, so none is escaped. */
export function keyOfTerm({ userId }: Scope, term: string): string {
  return `'${userId.slice(0, 4)}${term}'`;
}

/** A match has every clause among its words, or else at least one among its tags. */
function candidatesOf(scope: Scope, clauses: TaggedClause[]): SQL {
  const tagIds = clauses.flatMap((clause) => clause.tagIds);
  const byTags = tagIds.length > 0 ? sql`union ${taggedWith(tagIds)}` : undefined;
  return sql`(select * from candidate_entries(${keysOf(scope, clauses)}) as candidate ${byTags})`;
}

/** A `tsquery` that an entry meets if its words have every clause. */
function keysOf(scope: Scope, clauses: Clause[]): string {
  const keysOfPhrase = ({ terms, openEnded }: Phrase): string =>
    terms.map((term) => keyOfTerm(scope, term)).join(" & ") + (openEnded ? ":*" : "");
  const keys = clauses.map(({ phrases }) => `(${phrases.map(keysOfPhrase).join(" | ")})`);
  return `${keyOfTerm(scope, "@long")} | (${keys.join(" & ")})`;
}

/** `matcherOf` is the same rule. */
function holds({ phrases, periods, negated, tagIds }: TaggedClause): SQL {
  const any = sql`(${or(
    ...periods.map((period) =>
      "from" in period
        ? sql`date between ${period.from} and ${period.to}`
        : sql`month_day between ${period.fromDay} and ${period.toDay}`,
    ),
    ...phrases.map((phrase) => sql`strpos(words, ${lineOf(phrase)}) > 0`),
    // The offset keeps the planner from listing all of a tag's entries to test one.
    tagIds.length > 0 ? sql`exists (${taggedWith(tagIds)} and entry_id = sorted.id offset 0)` : undefined,
  )})`;
  return negated ? not(any) : any;
}
