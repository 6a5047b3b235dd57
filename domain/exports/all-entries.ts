import { and, eq, gt, sql, type SQL } from "drizzle-orm";
import { keyOfEntry } from "@/core/diary/order";
import type { OriginalPhoto, WholeEntry } from "@/core/formats/writers/whole-entry";
import { ownRow } from "@/db/owned-row";
import { entries } from "@/db/schema/entries";
import { photoFiles } from "@/db/schema/photos";
import { withScope, type Scope } from "@/db/transaction";
import { entryColumns, newerThan, OLDEST_FIRST } from "../entries";

/** So many of the longest entries still fit in memory. */
const BATCH = 50;

const columns = {
  ...entryColumns,
  trashed: sql<boolean>`deleted_at is not null`,
  hasHistory: sql<boolean>`coalesce((select true from entry_versions where entry_id = entries.id limit 1), false)`,
  originals: sql<OriginalPhoto[]>`(
    select coalesce(json_agg(json_build_object(
      'id', photos.id, 'extension', substr(type, 7), 'placement', placement) order by photos.created_at, photos.id), '[]')
    from entry_photos join photos on photos.id = entry_photos.photo_id
    join photo_files on photo_files.photo_id = photos.id and size = 'original'
    where entry_id = entries.id)`,
};

/** Oldest first. It holds no connection between batches, since whoever downloads may be slow. */
export function walkByDate(scope: Scope, which: SQL | undefined): AsyncGenerator<WholeEntry> {
  return walk(scope, which, OLDEST_FIRST, (last) => newerThan(keyOfEntry(last)));
}

/** In an order that no edit changes, so that an entry that is written meanwhile comes exactly once. */
export function walkAll(scope: Scope): AsyncGenerator<WholeEntry> {
  return walk(scope, undefined, [entries.id], (last) => gt(entries.id, last.id));
}

export async function md5OfPhoto(scope: Scope, id: string): Promise<string | undefined> {
  const [file] = await withScope(scope, (tx) =>
    tx
      .select({ md5: sql<string>`md5(bytes)` })
      .from(photoFiles)
      .where(and(ownRow(scope, photoFiles, id, "photoId"), eq(photoFiles.size, "original"))),
  );
  return file?.md5;
}

async function* walk(
  scope: Scope,
  which: SQL | undefined,
  order: typeof OLDEST_FIRST,
  after: (last: WholeEntry) => SQL,
): AsyncGenerator<WholeEntry> {
  for (let last: WholeEntry | undefined, more = true; more;) {
    const where = and(eq(entries.userId, scope.userId), which, last && after(last));
    const batch = await withScope(scope, (tx) =>
      tx
        .select(columns)
        .from(entries)
        .where(where)
        .orderBy(...order)
        .limit(BATCH),
    );
    yield* batch;
    [last, more] = [batch.at(-1), batch.length === BATCH];
  }
}
