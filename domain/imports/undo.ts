import { highlights } from "@/db/schema/highlights";
import { missing, type Missing, type Ok } from "@/core/input/result";
import { ownRow } from "@/db/owned-row";
import { books } from "@/db/schema/books";
import { entries } from "@/db/schema/entries";
import { imports } from "@/db/schema/imports";
import { templates } from "@/db/schema/journals";
import { photos } from "@/db/schema/photos";
import { sealedEntries } from "@/db/schema/sealed";
import { withScope, type Scope, type Transaction } from "@/db/transaction";
import { and, sql } from "drizzle-orm";
import { dropLooseFiles } from "../files/storage";
import { dropEmptyJournals } from "../journals";
import { announce } from "../live";

/** Takes away what an import brought, also while it runs. An entry that was changed since goes to the trash. */
export async function undoImport(scope: Scope, id: string): Promise<Ok | Missing> {
  return withScope(scope, async (tx) => {
    const { rowCount } = await tx.delete(imports).where(ownRow(scope, imports, id));
    if (!rowCount) return missing;

    const itsEntries = ownRow(scope, entries, id, "importId");
    const gainedMedia = sql`(exists (
      select from entry_photos join photos on photos.id = photo_id where entry_id = entries.id and photos.import_id is null
    ) or exists (
      select from entry_files join files on files.id = file_id where entry_id = entries.id and files.import_id is null))`;
    await tx.delete(entries).where(and(itsEntries, sql`version = 1 and not ${gainedMedia}`));
    await tx
      .update(entries)
      .set({ deletedAt: sql`coalesce(deleted_at, now())` })
      .where(itsEntries);
    // A log-in alone never destroys a box.
    await tx
      .update(sealedEntries)
      .set({ deletedAt: sql`coalesce(deleted_at, now())` })
      .where(ownRow(scope, sealedEntries, id, "importId"));

    await tx.delete(highlights).where(ownRow(scope, highlights, id, "importId"));
    const shelf = await tx
      .delete(books)
      .where(
        and(
          ownRow(scope, books, id, "importId"),
          sql`not exists (select from highlights where book_id = books.id)`,
        ),
      )
      .returning({
        authorId: books.authorId,
        tagIds: sql<string[]>`array(select tag_id from book_tags where book_id = books.id)`,
      });
    await tx.execute(sql`
      delete from authors where user_id = ${scope.userId} and id = any(${sql.param(shelf.map(({ authorId }) => authorId))}::uuid[])
        and not exists (select from books where author_id = authors.id)`);
    await tx.execute(sql`
      delete from tags where user_id = ${scope.userId} and id = any(${sql.param(shelf.flatMap(({ tagIds }) => tagIds))}::uuid[])
        and not exists (select from book_tags where tag_id = tags.id) and not exists (select from entry_tags where tag_id = tags.id)`);
    await tx.delete(templates).where(ownRow(scope, templates, id, "importId"));
    await dropLooseFiles(scope, tx, id);
    await dropUnusedPhotos(scope, tx, id);
    await dropEmptyJournals(scope, tx, id);
    return announce(scope, tx, { type: "import", action: "deleted", id });
  });
}

export async function dropUnusedPhotos(scope: Scope, tx: Transaction, importId: string): Promise<void> {
  await tx
    .delete(photos)
    .where(
      and(
        ownRow(scope, photos, importId, "importId"),
        sql`not exists (select from entry_photos where photo_id = photos.id)`,
      ),
    );
}
