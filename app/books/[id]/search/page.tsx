import { NotFound } from "@/app/_guard/access";
import { ownerPage } from "@/app/_guard/pages";
import { searchBook } from "@/domain/books";
import { PageHeader } from "@/ui/parts/page-header";
import { Pager } from "@/ui/parts/pager";
import { NoPassages, Passages } from "@/ui/parts/passages";
import { SearchForm, SearchProblem } from "@/ui/parts/search-form";
import { ownedBook } from "../../owned";

export default ownerPage("Search in a book", ownedBook, async (scope, book, { query: { q, cursor } }) => {
  const found = await searchBook(scope, book.id, { q, cursor });
  if (found.kind === "missing") throw new NotFound();
  const path = `/books/${book.id}/search`;
  return (
    <>
      <PageHeader title="Search this book" parent={{ href: `/books/${book.id}`, label: book.title }} />
      <SearchForm path={path} label="Words or a phrase" q={q} autoFocus={!q} />
      {found.kind !== "ok" ? (
        <SearchProblem refusal={found} />
      ) : found.value.items.length === 0 ? (
        <NoPassages q={q} />
      ) : (
        <>
          <Passages bookId={book.id} matches={found.value.items} q={q} />
          <Pager
            path={path}
            query={{ q, cursor }}
            nextCursor={found.value.nextCursor}
            first="From the start"
            next="Later passages"
          />
        </>
      )}
    </>
  );
});
