import { sql } from "drizzle-orm";
import { z } from "zod";
import { cursorField, limitField, pageOf, type Page } from "@/core/input/paging";
import { missing, ok, parse, type Invalid, type Missing, type Ok } from "@/core/input/result";
import type { BookMatches, Match } from "@/core/library/library";
import { findFirstMatches, readingsOf, splitQuery, type Query } from "@/core/search/query";
import { queryField } from "@/core/search/query-field";
import { snippetOf } from "@/core/search/snippet";
import { readWithScope, type Scope } from "@/db/transaction";
import { getBook } from "./books";
import { withRunOn } from "./pages";
import { shelfKey } from "./shelf";
import { exactQueryOf, looseQueryOf } from "./tsvector";
import type { Block } from "./typesetting/block";
import { pageTextOf } from "./typesetting/page-text";
import { pairsWantedBy } from "./word-pairs";

const BOOKS_PER_PAGE = 8;
const MATCHES_PER_BOOK = 3;

// A cursor starts with which reading of the query the first page settled on.
const reading = z.literal([0, 1]);
export const bookSearchInput = z.object({
  q: queryField,
  limit: limitField.unwrap().default(20),
  cursor: cursorField(z.tuple([reading, z.int32()])),
});
const librarySearchInput = z.object({ q: queryField, cursor: cursorField(z.tuple([reading, shelfKey])) });

/** The matching pages of one book, in order. */
export async function searchBook(
  scope: Scope,
  bookId: string,
  input: unknown,
): Promise<Ok<Page<Match>> | Invalid | Missing> {
  const book = await getBook(scope, bookId);
  if (!book) return missing;
  const parsed = parse(bookSearchInput, input);
  if (parsed.kind !== "ok") return parsed;
  const { q, limit, cursor } = parsed.value;

  const range = { mark: book.id, books: 1, pages: limit + 1, afterPage: cursor?.[1] };
  const { used, hits } = await findHits(scope, q, cursor?.[0], range);
  return ok(
    pageOf(
      hits.map(({ match }) => match),
      limit,
      ({ page }) => [used, page],
    ),
  );
}

/** The first few matching pages of each book, in the shelf's order. */
export async function searchLibrary(scope: Scope, input: unknown): Promise<Ok<Page<BookMatches>> | Invalid> {
  const parsed = parse(librarySearchInput, input);
  if (parsed.kind !== "ok") return parsed;
  const { q, cursor } = parsed.value;

  const { kept, excluded } = splitQuery(q);
  const range = {
    excluded,
    mark: scope.userId,
    books: BOOKS_PER_PAGE + 1,
    pages: MATCHES_PER_BOOK + 1,
    afterBook: cursor?.[1],
  };
  const { used, hits } = await findHits(scope, kept, cursor?.[0], range);
  const groups = new Map<string, BookMatches>();
  for (const { book, match } of hits) {
    const group = groups.get(book.id) ?? { book, matches: [], more: false };
    if (group.matches.length < MATCHES_PER_BOOK) group.matches.push(match);
    else group.more = true;
    groups.set(book.id, group);
  }
  return ok(pageOf([...groups.values()], BOOKS_PER_PAGE, ({ book }) => [used, [book.createdAt, book.id]]));
}

interface Range {
  /** The id of the user or of the book to search within. */
  mark: string;
  books: number;
  pages: number;
  /** A page that has one of these does not count. */
  excluded?: Query;
  afterPage?: number;
  afterBook?: [string, string];
}

type Row = {
  book: BookMatches["book"];
  page: number;
  chapter: string | null;
  blocks: Block[];
  run_on: string;
};

/** Tries each reading of the query until one finds something. */
async function findHits(
  scope: Scope,
  typed: string,
  settled: number | undefined,
  { mark, books, pages, excluded = [], afterPage = 0, afterBook = ["infinity", scope.userId] }: Range,
): Promise<{ used: number; hits: { book: Row["book"]; match: Match }[] }> {
  for (const [used, query] of readingsOf(typed).entries()) {
    if (settled !== undefined && used !== settled) continue;
    const { rows } = await readWithScope(scope, (tx) =>
      tx.execute<Row>(sql`
        select json_build_object('id', books.id, 'title', title,
                 'createdAt', to_char(created_at at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')) as book,
               number as page, chapter, blocks, run_on
        from matching_pages(${looseQueryOf(query, mark)}, ${exactQueryOf(query, excluded)}, ${books}, ${pages},
                            ${afterPage}, ${afterBook[0]}, ${afterBook[1]}, ${pairsWantedBy(query)}) as hit
        join book_pages on book_id = hit.hit_book and number = hit.hit_page
        join books on books.id = book_id
        where books.user_id = ${scope.userId}
        order by created_at desc, books.id desc, number`),
    );
    if (rows.length === 0) continue;

    const hits = rows.map(({ book, page, chapter, blocks, run_on }) => {
      const own = pageTextOf(blocks).text;
      const text = withRunOn(own, run_on);
      const matches = findFirstMatches(text, query).filter(({ start }) => start < own.length);
      return { book, match: { page, chapter, ...snippetOf(text, matches) } };
    });
    return { used, hits };
  }
  return { used: 0, hits: [] };
}
