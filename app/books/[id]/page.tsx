import { ownerPage } from "@/app/_guard/pages";
import { readPage } from "@/domain/books";
import { listEntries } from "@/domain/entries";
import { EmptyState } from "@/ui/parts/empty-state";
import { ownedBook } from "../owned";
import { BookHeader } from "./book-header";
import { PageTurner } from "./page-turner";
import { QuoteLink } from "./quote-link";
import { QuotingEntries } from "./quoting-entries";
import { TypesetPage } from "./typeset-page";

export default ownerPage("Book", ownedBook, async (scope, book, { query }) => {
  // A link may be older than the text, so a page past the end is the last one.
  const number = Math.min(Math.max(1, Math.trunc(Number(query.page)) || book.readingPage), book.pageCount);
  // Looking up a search result or a quotation leaves the bookmark where it was.
  const keepPlace = Boolean(query.page) && !query.q && !query.peek && number !== book.readingPage;
  const [page, quoting] = await Promise.all([
    readPage(scope, book.id, number, { highlight: query.q?.slice(0, 600), keepPlace }),
    listEntries(scope, { book: book.id, limit: 5 }),
  ]);

  return (
    <>
      <BookHeader book={book} />
      {page ? (
        <div>
          <TypesetPage page={page} />
          <PageTurner
            bookId={book.id}
            number={number}
            count={book.pageCount}
            peeking={Boolean(query.q) || query.peek === "1"}
          >
            <QuoteLink key={number} bookId={book.id} page={number} />
          </PageTurner>
        </div>
      ) : (
        <EmptyState href={`/books/${book.id}/edit`} action="Add its text">
          This book has no text yet.
        </EmptyState>
      )}
      {quoting.kind === "ok" && <QuotingEntries bookId={book.id} page={quoting.value} />}
    </>
  );
});
