// Which photos and files an entry holds, and where it shows them.
import { sql } from "drizzle-orm";
import type { Placement } from "@/core/diary/entry";
import { ATTACHMENT_PATH, idsIn, PHOTO_PATH } from "@/core/markdown/media-links";
import { entries } from "@/db/schema/entries";
import type { Scope, Transaction } from "@/db/transaction";
import { announce } from "../live";
import { liveEntry } from "./entry";

const KINDS = {
  photos: { path: PHOTO_PATH, table: sql`photos`, links: sql`entry_photos`, column: sql`photo_id` },
  files: { path: ATTACHMENT_PATH, table: sql`files`, links: sql`entry_files`, column: sql`file_id` },
};

export type MediaKind = keyof typeof KINDS;

/** Puts one under an entry's text. The text and its version stay as they are. False if there is no such entry. */
export async function attach(
  scope: Scope,
  tx: Transaction,
  kind: MediaKind,
  entryId: string,
  id: string,
): Promise<boolean> {
  const [entry] = await tx
    .select({ version: entries.version })
    .from(entries)
    .where(liveEntry(scope, entryId))
    .for("key share");
  if (!entry) return false;
  await place(scope, tx, kind, entryId, new Map([[id, "attached"]]));
  await announce(scope, tx, { type: "entry", action: "updated", id: entryId, version: entry.version });
  return true;
}

/** Follows which of the user's own an entry's text shows. */
export async function recordMedia(
  scope: Scope,
  tx: Transaction,
  kind: MediaKind,
  entryId: string,
  content: string,
): Promise<void> {
  const { path, links, column } = KINDS[kind];
  const shown = idsIn(content, path);
  await tx.execute(sql`
    update ${links} set placement = 'removed'
    where user_id = ${scope.userId} and entry_id = ${entryId} and placement = 'in_text' and ${column} <> all(${sql.param(shown)}::uuid[])`);
  await place(scope, tx, kind, entryId, new Map(shown.map((id) => [id, "in_text"])));
}

/** Ids that are not the user's count for nothing. */
export async function place(
  { userId }: Scope,
  tx: Transaction,
  kind: MediaKind,
  entryId: string,
  placements: Map<string, Placement>,
): Promise<void> {
  if (placements.size === 0) return;
  const { table, links, column } = KINDS[kind];
  await tx.execute(sql`
    insert into ${links} (user_id, entry_id, ${column}, placement)
    select user_id, ${entryId}, id, placement
    from ${table} join unnest(${sql.param([...placements.keys()])}::uuid[], ${sql.param([...placements.values()])}::text[])
      as wanted(id, placement) using (id)
    where user_id = ${userId} for key share of ${table}
    on conflict (entry_id, ${column}) do update set placement = excluded.placement where ${links}.placement <> excluded.placement`);
}
