import type { Metadata } from "next";
import { searchLibrary } from "@/domain/books";
import { privatePage } from "../_guard/pages";
import { PageHeader } from "../_ui/page-header";
import { Pager } from "../_ui/pager";
import { SearchForm, SearchProblem } from "../_ui/search-form";
import { LibraryPassages, NoPassages } from "../books/passages";

export const metadata: Metadata = { title: "Search" };

export default privatePage(async (scope, { query: { q, cursor } }) => {
  const found = await searchLibrary(scope, { q, cursor });
  return (
    <>
      <PageHeader title="Search" parent={{ href: "/books", label: "Library" }} />
      <SearchForm path="/search" label="Words in any book" q={q} autoFocus={!q} />
      {found.kind !== "ok" ? (
        <SearchProblem refusal={found} />
      ) : found.value.items.length === 0 ? (
        <NoPassages q={q} />
      ) : (
        <>
          <LibraryPassages books={found.value.items} q={q} />
          <Pager
            path="/search"
            query={{ q, cursor }}
            nextCursor={found.value.nextCursor}
            first="First books"
            next="More books"
          />
        </>
      )}
    </>
  );
});
