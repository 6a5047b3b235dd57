// The stretches of one page that are drawn as highlighted.
import type { Span } from "@/core/search/query";
import { ownRow } from "@/db/owned-row";
import { ASKER, preparedOnce } from "@/db/prepared";
import { highlights } from "@/db/schema/highlights";
import { readWithScope, type Scope } from "@/db/transaction";
import { and, gte, lte, sql } from "drizzle-orm";

/** One that runs on to the next page ends at infinity. */
export type Mark = Span & { id: string };

const { id, page, start, lastPage, end } = highlights;
export const placeColumns = { id, page, start, lastPage, end };

/** For a prepared query that is given a `userId`, a `bookId` and a `page`. */
export const onAskedPage = and(
  ownRow(ASKER, highlights, sql.placeholder("bookId"), "bookId"),
  lte(page, sql.placeholder("page")),
  gte(lastPage, sql.placeholder("page")),
);

const selectMarks = preparedOnce((tx) => tx.select(placeColumns).from(highlights).where(onAskedPage));

export async function listMarksOnPage(scope: Scope, bookId: string, number: number): Promise<Mark[]> {
  const rows = await readWithScope(scope, (tx) =>
    selectMarks(tx, { userId: scope.userId, bookId, page: number }),
  );
  return rows.map((row) => markOf(row, number));
}

export function markOf(
  row: Pick<typeof highlights.$inferSelect, keyof typeof placeColumns>,
  number: number,
): Mark {
  return {
    id: row.id,
    start: row.page === number ? (row.start ?? 0) : 0,
    end: row.lastPage === number ? (row.end ?? 0) : Infinity,
  };
}
