import { sql } from "drizzle-orm";
import { readMarkdown, respellTag } from "@/core/markdown/text-and-tags";
import { keyOf } from "@/core/text/tags";
import type { Scope, Transaction } from "@/db/transaction";
import { rewriteEntries } from "./rewrite";

/** Gives a tag's entries another name in its place, or none. The text follows, or the next save would undo it. */
export async function retagEntries(
  scope: Scope,
  tx: Transaction,
  tag: { id: string; name: string },
  newName?: string,
): Promise<void> {
  const tagged = sql`entries.id in (select entry_id from entry_tags where tag_id = ${tag.id})`;
  const isIt = (name: string): boolean => [tag.name, newName ?? ""].map(keyOf).includes(keyOf(name));
  await rewriteEntries(scope, tx, tagged, (entry) => {
    const content = respellTag(entry.content, tag.name, newName);
    const others = entry.pickedTags.filter((name) => !isIt(name));
    const isPicked = entry.pickedTags.some(isIt) || !readMarkdown(content).tags.some(isIt);
    return { content, pickedTags: newName && isPicked ? [...others, newName] : others };
  });
}
