// Stores what `derive` finds in an entry's words.
import type { Derived } from "@/core/diary/derive";
import { termLineOf } from "@/core/search/terms";
import { prepared } from "@/db/prepared";
import { entryTags, entryWords } from "@/db/schema/entries";
import type { Scope, Transaction } from "@/db/transaction";
import { and, eq, sql } from "drizzle-orm";
import { findOrCreateLabels } from "../labels";

export async function storeWords(
  { userId }: Scope,
  tx: Transaction,
  rows: ({ id: string } & Pick<Derived, "words" | "passages">)[],
): Promise<void> {
  const query = tx
    .insert(entryWords)
    .values(
      rows.map(({ id, words, passages }) => ({
        userId,
        entryId: id,
        words,
        passages: passages?.texts,
        passageStarts: passages?.starts,
      })),
    )
    .onConflictDoUpdate({
      target: entryWords.entryId,
      set: {
        words: sql`excluded.words`,
        passages: sql`excluded.passages`,
        passageStarts: sql`excluded.passage_starts`,
      },
      setWhere: sql`(${entryWords.words}, ${entryWords.passages}) is distinct from (excluded.words, excluded.passages)`,
    });
  await (rows.length === 1 ? prepared(query) : query);
}

/** Makes an entry found by one more name, without reading its text again. */
export async function addWords({ userId }: Scope, tx: Transaction, id: string, name: string): Promise<void> {
  await tx.execute(sql`
    update entry_words set words = words || ${`${termLineOf(name)} `}
    where user_id = ${userId} and entry_id = ${id}`);
}

/** Gives each entry just these tags. A trigger deletes a tag that is left with nothing. */
export async function storeTags(
  scope: Scope,
  tx: Transaction,
  rows: { id: string; tags: Derived["tags"] }[],
): Promise<void> {
  const links = rows.flatMap(({ id, tags }) => tags.map((tag) => ({ ...tag, id })));
  const tagIds = await findOrCreateLabels(
    scope,
    tx,
    "tags",
    links.map(({ name }) => name),
  );
  const wanted = sql`unnest(${sql.param(links.map(({ id }) => id))}::uuid[], ${sql.param(tagIds)}::uuid[],
    ${sql.param(links.map(({ picked }) => picked))}::boolean[]) as wanted(entry_id, tag_id, picked)`;
  await tx.execute(sql`
    insert into entry_tags (user_id, entry_id, tag_id, picked) select ${scope.userId}, wanted.* from ${wanted}
    on conflict (entry_id, tag_id) do update set picked = excluded.picked`);
  await tx
    .delete(entryTags)
    .where(
      and(
        eq(entryTags.userId, scope.userId),
        sql`entry_id = any(${sql.param(rows.map(({ id }) => id))}::uuid[])`,
        sql`(entry_id, tag_id) not in (select entry_id, tag_id from ${wanted})`,
      ),
    );
}
