import { dateField, idField, nameField } from "@/core/input/fields";
import { isId } from "@/core/input/ids";
import { cursorField, instantField, limitField, pageOf, type Page } from "@/core/input/paging";
import { ok, parse, type Invalid, type Ok } from "@/core/input/result";
import type { ListedHighlight } from "@/core/library/highlight";
import { lineOf, parseQuery, splitQuery } from "@/core/search/query";
import { queryField } from "@/core/search/query-field";
import { keyOf } from "@/core/text/tags";
import { preparedOnce } from "@/db/prepared";
import { books } from "@/db/schema/books";
import { highlights } from "@/db/schema/highlights";
import { readWithScope, type Scope } from "@/db/transaction";
import { and, desc, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { highlightColumns } from "./highlights";
import { listMarksOnPage, markOf, onAskedPage, placeColumns, type Mark } from "./marks";

const ENTRIES_NAMED = 3;
const LISTED_ON_PAGE = 30;

export const highlightFilters = z.object({
  book: idField.optional(),
  author: nameField.transform(keyOf).optional(),
  tag: nameField.transform(keyOf).optional(),
  q: queryField,
  onPage: z.coerce.number().pipe(z.int32()).optional(),
  anniversary: dateField.optional().describe("Those of this day in earlier years"),
});

export const highlightsPaging = z.object({
  limit: limitField,
  cursor: cursorField(z.tuple([z.int32(), z.int32(), instantField, idField, idField])),
});

const highlightsQuery = highlightFilters.extend(highlightsPaging.shape);

/** Those that have no place come after the others, in the order that their e-reader gave them. */
const IN_BOOK = [
  sql`coalesce(${highlights.page}, 2147483647)`,
  sql`coalesce(${highlights.start}, ${highlights.location}, 0)`,
];
const BY_TIME = [highlights.createdAt, highlights.bookId, highlights.id];

const listedColumns = {
  ...highlightColumns,
  date: highlights.date,
  book: {
    id: books.id,
    title: books.title,
    author: sql<string | null>`(select name from authors where authors.id = books.author_id)`,
  },
  quotedIn: sql<ListedHighlight["quotedIn"]>`array(
    select json_build_object('id', entries.id, 'date', entries.date) from quotations join entries on entries.id = entry_id
    where quotations.book_id = books.id and deleted_at is null and strpos(content, highlights.id::text) > 0
    order by entries.date desc limit ${ENTRIES_NAMED})`,
  order: sql<[number, number]>`array[${sql.join(IN_BOOK, sql`, `)}]`,
};

const selectOnPage = preparedOnce((tx) =>
  tx
    .select({ ...listedColumns, place: placeColumns })
    .from(highlights)
    .innerJoin(books, eq(books.id, highlights.bookId))
    .where(onAskedPage)
    .orderBy(...IN_BOOK, ...BY_TIME)
    .limit(LISTED_ON_PAGE + 1),
);

/** One book's in the order of its text, and otherwise the latest first. */
export async function listHighlights(
  scope: Scope,
  input: unknown,
): Promise<Ok<Page<ListedHighlight>> | Invalid> {
  const parsed = parse(highlightsQuery, input);
  if (parsed.kind !== "ok") return parsed;
  const { book, author, tag, q, anniversary, onPage, limit, cursor } = parsed.value;
  const { kept, excluded } = splitQuery(q);
  const wanted = parseQuery(kept).map(lineOf);

  const rows = await readWithScope(scope, (tx) =>
    tx
      .select(listedColumns)
      .from(highlights)
      .innerJoin(books, eq(books.id, highlights.bookId))
      .where(
        and(
          eq(highlights.userId, scope.userId),
          book ? eq(highlights.bookId, book) : undefined,
          cursor &&
            (book ? sql`${[...IN_BOOK, ...BY_TIME]} > ${cursor}` : sql`${BY_TIME} < ${cursor.slice(2)}`),
          onPage ? sql`${onPage} between highlights.page and highlights.last_page` : undefined,
          author ? sql`books.author_id in (select id from authors where key = ${author})` : undefined,
          tag
            ? sql`books.id in (select book_id from book_tags join tags on tags.id = tag_id where key = ${tag})`
            : undefined,
          anniversary
            ? sql`to_char(highlights.date, 'MM-DD') = ${anniversary.slice(5)} and highlights.date < ${anniversary}`
            : undefined,
          kept && wanted.length === 0 ? sql`strpos(highlights.text, ${kept}) > 0` : undefined,
          ...wanted.map((terms) => sql`strpos(highlights.terms, ${terms}) > 0`),
          ...excluded.map((phrase) => sql`strpos(highlights.terms, ${lineOf(phrase)}) = 0`),
        ),
      )
      .orderBy(...(book ? [...IN_BOOK, ...BY_TIME] : BY_TIME.map(desc)))
      .limit(limit + 1),
  );
  return ok(pageOf(rows, limit, keyOfRow));
}

/** What the reader needs at each turn of a page: where all of its highlights stand, and the first of them in full. */
export async function highlightsOnPage(
  scope: Scope,
  bookId: string,
  page: number,
): Promise<{ marks: Mark[]; listed: Page<ListedHighlight> }> {
  const rows = isId(bookId)
    ? await readWithScope(scope, (tx) => selectOnPage(tx, { userId: scope.userId, bookId, page }))
    : [];
  const listed = pageOf(rows, LISTED_ON_PAGE, keyOfRow);
  const marks = listed.nextCursor
    ? await listMarksOnPage(scope, bookId, page)
    : rows.map(({ place }) => markOf(place, page));
  return { marks, listed };
}

function keyOfRow({ order, createdAt, book, id }: ListedHighlight & { order: number[] }): unknown[] {
  return [...order, createdAt, book.id, id];
}
