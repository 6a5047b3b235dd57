import { ATTACHMENT_PATH, captionsIn, idsIn, PHOTO_PATH } from "@/core/markdown/media-links";
import { ownRow } from "@/db/owned-row";
import { entryLinks } from "@/db/schema/entries";
import type { Scope, Transaction } from "@/db/transaction";
import { sql } from "drizzle-orm";
import { recordMedia } from "./media";
import { recordQuotations } from "./quotations";

const ENTRY_PATH = "/entries/";

/** Follows the books, photos, files and entries that a text names. */
export async function recordLinks(
  scope: Scope,
  tx: Transaction,
  id: string,
  before: string,
  after: string,
): Promise<void> {
  // Most saves change no link, and should not pay for looking.
  const differs = (path: string): boolean => String(idsIn(before, path)) !== String(idsIn(after, path));
  if (before !== after && (before + after).includes("/books/")) await recordQuotations(scope, tx, id, after);
  if (differs(PHOTO_PATH) || String([...captionsIn(before)]) !== String([...captionsIn(after)]))
    await recordMedia(scope, tx, "photos", id, after);
  if (differs(ATTACHMENT_PATH)) await recordMedia(scope, tx, "files", id, after);
  if (differs(ENTRY_PATH)) await recordEntryLinks(scope, tx, id, after);
}

async function recordEntryLinks(scope: Scope, tx: Transaction, id: string, content: string): Promise<void> {
  await tx.delete(entryLinks).where(ownRow(scope, entryLinks, id, "entryId"));
  const targets = idsIn(content, ENTRY_PATH).filter((target) => target !== id);
  await tx.execute(sql`
    insert into entry_links (user_id, entry_id, target_id) select ${scope.userId}, ${id}, unnest(${sql.param(targets)}::uuid[])`);
}
