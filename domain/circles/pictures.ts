import { and, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { found, missing, parse, type Invalid, type Missing, type Ok } from "@/core/input/result";
import { ownRow } from "@/db/owned-row";
import { messagePictures } from "@/db/schema/circles";
import { photos } from "@/db/schema/photos";
import type { Scope, Transaction } from "@/db/transaction";
import { withCircle, type Circle } from "./circle";
import { findMessage } from "./message";

export const pictureInput = z.object({ size: z.enum(messagePictures.size.enumValues).default("large") });

/** A photo that was sent only for this goes again, original and all, or it would outlast a message that disappears. */
export async function copyPicture(
  scope: Scope,
  tx: Transaction,
  circle: Circle,
  messageId: string,
  photoId: string,
): Promise<void> {
  await tx.execute(sql`
    insert into message_pictures (circle_id, user_id, message_id, size, bytes)
    select ${circle.id}, user_id, ${messageId}, size, bytes from photo_files
    where user_id = ${scope.userId} and photo_id = ${photoId} and size <> 'original'`);
  await tx
    .delete(photos)
    .where(
      and(
        ownRow(scope, photos, photoId),
        sql`not exists (select from entry_photos where photo_id = photos.id)`,
      ),
    );
}

/** Always WebP. */
export async function getPicture(
  scope: Scope,
  circleId: string,
  messageId: string,
  input: unknown,
): Promise<Ok<Buffer> | Invalid | Missing> {
  return withCircle(scope, circleId, async (tx, circle) => {
    if (!(await findMessage(tx, circle, messageId))) return missing;
    const parsed = parse(pictureInput, input);
    if (parsed.kind !== "ok") return parsed;
    const [picture] = await tx
      .select({ bytes: messagePictures.bytes })
      .from(messagePictures)
      .where(
        and(
          eq(messagePictures.circleId, circle.id),
          eq(messagePictures.messageId, messageId),
          eq(messagePictures.size, parsed.value.size),
        ),
      );
    return found(picture?.bytes);
  });
}
