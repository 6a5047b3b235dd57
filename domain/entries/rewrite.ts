import { and, eq, inArray, isNull, sql, type SQL } from "drizzle-orm";
import { derive } from "@/core/diary/derive";
import type { Entry } from "@/core/diary/entry";
import { entries, entryVersions } from "@/db/schema/entries";
import { withoutScope, withScope, type Scope, type Transaction } from "@/db/transaction";
import { scopeForJob } from "../accounts/job-scope";
import { storeTags, storeWords } from "./derived";
import { entryColumns } from "./entry";

const BATCH = 100;

/**
 * Changes the text or the picked tags of many entries, those in the trash too, and derives the rest anew.
 * A text that changes goes into the history first.
 */
export async function rewriteEntries(
  scope: Scope,
  tx: Transaction,
  which: SQL,
  change: (entry: Entry) => Pick<Entry, "content" | "pickedTags">,
): Promise<void> {
  const { userId } = scope;
  const own = eq(entries.userId, userId);
  const found = await tx.select({ id: entries.id }).from(entries).where(and(own, which)).orderBy(entries.id);
  const ids = found.map(({ id }) => id);

  for (let from = 0; from < ids.length; from += BATCH) {
    const batch = await tx
      .select(entryColumns)
      .from(entries)
      .where(and(own, inArray(entries.id, ids.slice(from, from + BATCH))))
      .for("no key update");
    if (batch.length === 0) continue;
    const rows = batch.map((stored) => {
      const next = { ...stored, ...change(stored) };
      const content = next.content === stored.content ? null : next.content;
      const moved = content !== null || String(next.pickedTags) !== String(stored.pickedTags);
      return { id: stored.id, stored, content, moved, ...derive(next) };
    });

    const reworded = rows.filter(({ content }) => content !== null).map(({ stored }) => stored);
    if (reworded.length > 0)
      await tx.insert(entryVersions).values(
        reworded.map(({ id, version, title, content, updatedAt }) => ({
          ...{ userId, version, title, content },
          entryId: id,
          savedAt: updatedAt,
        })),
      );
    const changes = rows.map(({ id, content, moved, columns }) => ({ id, content, moved, ...columns }));
    await tx.execute(sql`
      update entries set content = coalesce(next.content, entries.content), excerpt = next.excerpt,
        word_count = "wordCount", version = version + moved::int, sitting = case when not moved then sitting end
      from json_to_recordset(${JSON.stringify(changes)})
        as next(id uuid, content text, moved boolean, excerpt text, "wordCount" integer)
      where entries.id = next.id and user_id = ${userId}`);
    await storeWords(scope, tx, rows);
    await storeTags(scope, tx, rows);
  }
}

/** For entries that a migration left with no word count, since SQL cannot split text as `terms.ts` does. */
export async function deriveMissing(): Promise<void> {
  const { rows } = await withoutScope((tx) =>
    tx.execute<{ id: string }>(sql`select users_with_underived_entries() as id`),
  );
  for (const { id } of rows) {
    const scope = await scopeForJob(id);
    if (scope)
      await withScope(scope, (tx) => rewriteEntries(scope, tx, isNull(entries.wordCount), (entry) => entry));
  }
}
