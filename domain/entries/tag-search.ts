// An entry is found by the names of its picked tags too. They are not in its line of terms, or each change of its
// tags would have Postgres index all of its words anew.
import type { Clause } from "@/core/search/entry-search";
import { lineOf } from "@/core/search/query";
import { ASKER, preparedOnce } from "@/db/prepared";
import { tags } from "@/db/schema/labels";
import type { Scope, Transaction } from "@/db/transaction";
import { and, eq, sql, type SQL } from "drizzle-orm";

export interface TaggedClause extends Clause {
  /** The tags whose names have one of its phrases. */
  tagIds: string[];
}

const selectNamed = preparedOnce((tx) => {
  const line = sql<string>`terms || ' '`;
  const hasPhrase = sql`exists (
    select from unnest(${sql.placeholder("phrases")}::text[]) as phrase where strpos(${line}, phrase) > 0)`;
  return tx
    .select({ id: tags.id, line })
    .from(tags)
    .where(and(eq(tags.userId, ASKER.userId), hasPhrase));
});

export async function withTagIds(
  { userId }: Scope,
  tx: Transaction,
  clauses: Clause[],
): Promise<TaggedClause[]> {
  const phrases = clauses.flatMap((clause) => clause.phrases.map(lineOf));
  const named = phrases.length > 0 ? await selectNamed(tx, { userId, phrases }) : [];
  return clauses.map((clause) => {
    const own = clause.phrases.map(lineOf);
    const tagIds = named.flatMap(({ id, line }) => (own.some((phrase) => line.includes(phrase)) ? id : []));
    return { ...clause, tagIds };
  });
}

/** The `entry_id` of each entry that has one of these tags picked. */
export function taggedWith(tagIds: string[]): SQL {
  return sql`select entry_id from entry_tags where picked and tag_id = any(${sql.param(tagIds)}::uuid[])`;
}

/** The clauses in groups: each alone whose tags are on more than `most` entries, and the rest together. */
export async function groupedByTagSize(
  tx: Transaction,
  clauses: TaggedClause[],
  most: number,
): Promise<TaggedClause[][]> {
  const isLarge = async ({ tagIds }: TaggedClause): Promise<boolean> =>
    tagIds.length > 0 &&
    Boolean((await tx.execute(sql`${taggedWith(tagIds)} offset ${most} limit 1`)).rowCount);
  const large = clauses.length > 1 ? await Promise.all(clauses.map(isLarge)) : [];
  const rest = clauses.filter((_, at) => !large[at]);
  return [rest, ...clauses.map((clause, at) => (large[at] ? [clause] : []))].filter(
    (group) => group.length > 0,
  );
}
