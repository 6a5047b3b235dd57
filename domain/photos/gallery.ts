import { and, desc, eq, isNull, ne, sql } from "drizzle-orm";
import type { DatedPhoto } from "@/core/diary/entry";
import { photosQuery } from "@/core/diary/list-input";
import { pageOf, type Page } from "@/core/input/paging";
import { ok, parse, type Invalid, type Ok } from "@/core/input/result";
import { entries } from "@/db/schema/entries";
import { entryPhotos } from "@/db/schema/photos";
import { withScope, type Scope } from "@/db/transaction";

const ORDER = [entries.date, entries.createdAt, entries.id, entryPhotos.photoId];

/** The photos that entries show, the newest entry's first. */
export async function listPhotos(scope: Scope, input: unknown): Promise<Ok<Page<DatedPhoto>> | Invalid> {
  const parsed = parse(photosQuery, input);
  if (parsed.kind !== "ok") return parsed;
  const { limit, cursor, photo } = parsed.value;

  const rows = await withScope(scope, (tx) =>
    tx
      .select({
        id: entryPhotos.photoId,
        entryId: entries.id,
        date: entries.date,
        createdAt: entries.createdAt,
      })
      .from(entryPhotos)
      .innerJoin(entries, eq(entries.id, entryPhotos.entryId))
      .where(
        and(
          eq(entries.userId, scope.userId),
          isNull(entries.deletedAt),
          ne(entryPhotos.placement, "removed"),
          cursor && sql`${ORDER} < ${cursor}`,
          photo ? eq(entryPhotos.photoId, photo) : undefined,
        ),
      )
      .orderBy(...ORDER.map(desc))
      .limit(limit + 1),
  );
  return ok(pageOf(rows, limit, (row) => [row.date, row.createdAt, row.entryId, row.id]));
}
