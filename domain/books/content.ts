import { sql } from "drizzle-orm";
import { MAX_QUERY_TERMS } from "@/core/search/query";
import { tokensOf } from "@/core/search/terms";
import { ownRow } from "@/db/owned-row";
import { bookContents, bookPages, books } from "@/db/schema/books";
import { withScope, type Scope, type Transaction } from "@/db/transaction";
import { vectorOf } from "./tsvector";
import { pageTextOf } from "./typesetting/page-text";
import { pagesOf, type TypesetPage } from "./typesetting/pages";

type PageRow = typeof bookPages.$inferInsert;

/** Other requests get their turn while each batch is written. */
const PAGES_PER_INSERT = 25;

/** Empty for a book that has no content. */
export async function getFullText(scope: Scope, bookId: string): Promise<string | undefined> {
  const [book] = await withScope(scope, (tx) =>
    tx
      .select({
        text: sql<string>`coalesce((select full_text from book_contents where book_id = books.id), '')`,
      })
      .from(books)
      .where(ownRow(scope, books, bookId)),
  );
  return book?.text;
}

/** Replaces a book's content and its pages, unless the text is the same. A blank text removes them. */
export async function storeText(
  scope: Scope,
  tx: Transaction,
  bookId: string,
  fullText: string,
): Promise<void> {
  if (/\S/.test(fullText)) {
    const { rowCount } = await tx
      .insert(bookContents)
      .values({ userId: scope.userId, bookId, fullText })
      .onConflictDoUpdate({
        target: bookContents.bookId,
        set: { fullText: sql`excluded.full_text` },
        setWhere: sql`${bookContents.fullText} <> excluded.full_text`,
      });
    if (rowCount === 0) return;
  } else await tx.delete(bookContents).where(ownRow(scope, bookContents, bookId, "bookId"));

  await tx.delete(bookPages).where(ownRow(scope, bookPages, bookId, "bookId"));
  const { pageCount, chapterCount } = await insertPages(tx, pageRows(scope, bookId, fullText));
  await tx
    .update(books)
    .set({ pageCount, chapterCount, readingPage: sql`least(${books.readingPage}, ${pageCount})` })
    .where(ownRow(scope, books, bookId));
}

async function insertPages(
  tx: Transaction,
  rows: Iterable<PageRow>,
): Promise<{ pageCount: number; chapterCount: number }> {
  const batch: PageRow[] = [];
  const counts = { pageCount: 0, chapterCount: 0 };
  for (const row of rows) {
    counts.pageCount++;
    if (row.opensChapter) counts.chapterCount++;
    if (batch.push(row) === PAGES_PER_INSERT) await tx.insert(bookPages).values(batch.splice(0));
  }
  if (batch.length > 0) await tx.insert(bookPages).values(batch);
  return counts;
}

function* pageRows({ userId }: Scope, bookId: string, fullText: string): Generator<PageRow> {
  let number = 0;
  let waiting: (TypesetPage & { text: string }) | undefined;
  const rowOf = ({ text, ...page }: NonNullable<typeof waiting>, runOn: string): PageRow => ({
    ...page,
    userId,
    bookId,
    number: ++number,
    runOn,
    terms: vectorOf(text, runOn, [userId, bookId]),
  });

  for (const page of pagesOf(fullText)) {
    const { text } = pageTextOf(page.blocks);
    if (waiting) yield rowOf(waiting, openingOf(text));
    waiting = { ...page, text };
  }
  if (waiting) yield rowOf(waiting, "");
}

function openingOf(text: string): string {
  const opening = text.slice(0, MAX_QUERY_TERMS * 20);
  return text.slice(0, tokensOf(opening)[MAX_QUERY_TERMS]?.start);
}
