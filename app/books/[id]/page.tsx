import { ownerPage } from "@/app/_guard/pages";
import { readTogether } from "@/domain/accounts";
import { moveBookmark, readPage } from "@/domain/books";
import { listEntries } from "@/domain/entries";
import { getHighlight, highlightsOnPage, listHighlights } from "@/domain/highlights";
import { EmptyState } from "@/ui/parts/empty-state";
import { HighlightSection } from "@/ui/parts/highlight-list";
import { Pager } from "@/ui/parts/pager";
import { cookies } from "next/headers";
import { keepSelectionAction } from "../highlight-actions";
import { ownedBook } from "../owned";
import { BookHeader } from "./book-header";
import { BookHighlights } from "./book-highlights";
import styles from "./book-highlights.module.css";
import { PageTurner } from "./page-turner";
import { QuotingEntries } from "./quoting-entries";
import { SelectionTools } from "./selection-tools";
import { TYPE_COOKIE, typeChoicesOf } from "./type-choices";
import { TypeMenu } from "./type-menu";
import { TypesetPage } from "./typeset-page";

export default ownerPage("Book", ownedBook, async (scope, book, { query }) => {
  const sought = query.highlight ? await getHighlight(scope, book.id, query.highlight) : undefined;
  // A link may be older than the text, so a page past the end is the last one.
  const number = Math.min(
    Math.max(1, sought?.page ?? (Math.trunc(Number(query.page)) || book.readingPage)),
    book.pageCount,
  );
  // Only with no script does an address move the bookmark.
  const from = Number(query.from);
  if (from) await moveBookmark(scope, book.id, { page: number, from });
  const bookmark = from > 0 && from >= book.readingPage ? number : book.readingPage;
  const isResuming = number === book.readingPage && !query.q && !query.peek;
  const type = typeChoicesOf((await cookies()).get(TYPE_COOKIE)?.value);
  const [page, quoting, { marks, listed }] = await readTogether(scope, (one) =>
    Promise.all([
      readPage(one, book.id, number, { highlight: query.q?.slice(0, 600) }),
      listEntries(one, { book: book.id, limit: 5 }),
      highlightsOnPage(one, book.id, number),
    ]),
  );
  // A book with no text is its highlights.
  const all = page ? undefined : await listHighlights(scope, { book: book.id });
  const { items, nextCursor } = all?.kind === "ok" ? all.value : listed;

  return (
    <>
      <BookHeader book={book}>{page && <TypeMenu chosen={type} />}</BookHeader>
      {page ? (
        <PageTurner
          userId={scope.userId}
          bookId={book.id}
          number={number}
          count={book.pageCount}
          bookmark={bookmark}
          peeking={Boolean(query.q) || query.peek === "1"}
          tools={
            <SelectionTools
              key={number}
              action={keepSelectionAction}
              bookId={book.id}
              page={number}
              hasSealed={scope.hasSealed}
            />
          }
        >
          <TypesetPage
            bookId={book.id}
            page={page}
            type={type}
            kept={marks}
            soughtId={sought?.id}
            place={Number(query.at) || (isResuming ? book.readingOffset : 0)}
          />
        </PageTurner>
      ) : items.length > 0 || book.review ? null : (
        <EmptyState href={`/books/${book.id}/edit`} action="Add its text">
          This book has no text yet.
        </EmptyState>
      )}
      {book.review && (!page || number === book.pageCount) && (
        <HighlightSection title="Your review">
          <p dir="auto" className={styles.review}>
            {book.review}
          </p>
        </HighlightSection>
      )}
      {items.length > 0 && (
        <HighlightSection title={page ? "Kept from this page" : "Highlights"}>
          <BookHighlights highlights={items} />
          <Pager
            path={`/books/${book.id}/highlights`}
            query={{}}
            nextCursor={nextCursor}
            next="More highlights"
          />
        </HighlightSection>
      )}
      {quoting.kind === "ok" && <QuotingEntries bookId={book.id} page={quoting.value} />}
    </>
  );
});
