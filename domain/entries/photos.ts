import { and, eq, inArray, notInArray, sql } from "drizzle-orm";
import { photoIdsIn } from "@/core/markdown/photo-links";
import { ownRow } from "@/db/owned-row";
import { entries } from "@/db/schema/entries";
import { entryPhotos, photos } from "@/db/schema/photos";
import type { Scope, Transaction } from "@/db/transaction";
import { announce } from "../live";
import { liveEntry } from "./entry";

/** Puts a photo under an entry's text. The text and its version stay as they are. False if there is no such entry. */
export async function attachPhoto(
  scope: Scope,
  tx: Transaction,
  entryId: string,
  photoId: string,
): Promise<boolean> {
  const [entry] = await tx
    .select({ version: entries.version })
    .from(entries)
    .where(liveEntry(scope, entryId))
    .for("key share");
  if (!entry) return false;
  await tx.insert(entryPhotos).values({ userId: scope.userId, entryId, photoId, placement: "attached" });
  await announce(scope, tx, { type: "entry", action: "updated", id: entryId, version: entry.version });
  return true;
}

/** Follows which of the user's photos an entry's text shows. */
export async function recordPhotos(
  scope: Scope,
  tx: Transaction,
  entryId: string,
  content: string,
): Promise<void> {
  const shown = photoIdsIn(content);
  await tx
    .update(entryPhotos)
    .set({ placement: "removed" })
    .where(
      and(
        ownRow(scope, entryPhotos, entryId, "entryId"),
        eq(entryPhotos.placement, "in_text"),
        notInArray(entryPhotos.photoId, shown),
      ),
    );

  const own = await tx
    .select({ photoId: photos.id })
    .from(photos)
    .where(and(eq(photos.userId, scope.userId), inArray(photos.id, shown)))
    .for("key share");
  if (own.length === 0) return;
  await tx
    .insert(entryPhotos)
    .values(
      own.map(({ photoId }) => ({ userId: scope.userId, entryId, photoId, placement: "in_text" as const })),
    )
    .onConflictDoUpdate({
      target: [entryPhotos.entryId, entryPhotos.photoId],
      set: { placement: "in_text" },
      setWhere: sql`${entryPhotos.placement} <> 'in_text'`,
    });
}
