// What follows from an entry's words: its excerpt, word count, search terms and tags.
import { and, eq, sql } from "drizzle-orm";
import { readMarkdown } from "@/core/markdown/text-and-tags";
import { termLineOf } from "@/core/search/terms";
import { truncate } from "@/core/text/plain";
import { distinctNames, keyOf } from "@/core/text/tags";
import { wordCount } from "@/core/text/word-count";
import type { Writing } from "@/core/writing/writing";
import { entryTags, entryWords } from "@/db/schema/entries";
import type { Scope, Transaction } from "@/db/transaction";
import { findOrCreateLabels } from "../labels";
import type { Entry } from "./entry";

const EXCERPT_LENGTH = 300;

export type Worded = Pick<Writing, "title" | "content" | "mood" | "pickedTags"> &
  Partial<Pick<Entry, "place" | "details">>;

export interface Derived {
  columns: { excerpt: string; wordCount: number };
  words: string;
  tags: { name: string; picked: boolean }[];
}

export function derive({ title, content, mood, pickedTags, place, details }: Worded): Derived {
  const { text, tags: inline } = readMarkdown(content);
  const opening = text
    .trimStart()
    .slice(0, EXCERPT_LENGTH * 10)
    .toWellFormed();
  const picked = new Set(pickedTags.map(keyOf));
  return {
    columns: {
      excerpt: truncate(opening.replace(/\s*\n\s*/g, "\n").trim(), EXCERPT_LENGTH),
      wordCount: wordCount(content),
    },
    // Two spaces part the fields, so that no phrase runs from one into the next.
    words: `${[title, text, mood ?? "", ...pickedTags, place?.name ?? "", ...Object.values(details ?? {})].map(termLineOf).join(" ")} `,
    tags: distinctNames([...pickedTags, ...inline]).map((name) => ({
      name,
      picked: picked.has(keyOf(name)),
    })),
  };
}

export async function storeWords(
  { userId }: Scope,
  tx: Transaction,
  rows: { id: string; words: string }[],
): Promise<void> {
  await tx
    .insert(entryWords)
    .values(rows.map(({ id, words }) => ({ userId, entryId: id, words })))
    .onConflictDoUpdate({
      target: entryWords.entryId,
      set: { words: sql`excluded.words` },
      setWhere: sql`${entryWords.words} <> excluded.words`,
    });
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
