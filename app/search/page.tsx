import type { Metadata } from "next";
import type { ReactNode } from "react";
import { splitQuery } from "@/core/search/query";
import { counted } from "@/core/text/plain";
import type { Scope } from "@/domain/accounts";
import { listBooks, searchLibrary } from "@/domain/books";
import { listEntries, listMoods } from "@/domain/entries";
import { listJournals } from "@/domain/journals";
import { listLabelNames } from "@/domain/labels";
import { Shelf } from "@/ui/parts/book-list";
import { Timeline } from "@/ui/parts/entry-list";
import { PageHeader } from "@/ui/parts/page-header";
import { Pager } from "@/ui/parts/pager";
import { LibraryPassages } from "@/ui/parts/passages";
import { SearchProblem } from "@/ui/parts/search-form";
import { SearchFields } from "@/ui/screens/search/search-fields";
import styles from "@/ui/screens/search/search.module.css";
import { privatePage } from "../_guard/pages";

export const metadata: Metadata = { title: "Search" };

const ENTRIES_PER_PAGE = 20;

export default privatePage(async (scope, { query }) => {
  const { q, cursor, journal, tag, mood, starred, photo, from, to } = query;
  const filters = { journal, tag, mood, starred, photo, from, to };
  const isFiltered = Object.values(filters).some(Boolean);
  // Past the first page there is one list or the other, and `in` says which the cursor belongs to.
  const inEntries = (Boolean(q) || isFiltered) && (!cursor || query.in === "entries");
  const inBooks = !(journal ?? mood ?? starred ?? photo ?? from ?? to) && !(cursor && inEntries);
  const [found, books, journals, tags, moods] = await Promise.all([
    inEntries ? listEntries(scope, { ...filters, q, cursor, limit: ENTRIES_PER_PAGE }) : undefined,
    inBooks && (q ?? tag) ? foundInBooks(scope, q, tag, cursor) : undefined,
    listJournals(scope),
    listLabelNames(scope, "tags"),
    listMoods(scope),
  ]);
  const entries = found?.kind === "ok" ? found.value : undefined;

  return (
    <>
      <PageHeader title="Search" />
      <SearchFields q={q} filters={filters} journals={journals} tags={tags} moods={moods} />
      {found?.kind === "invalid" && <SearchProblem refusal={found} />}
      <p role="status" className={styles.note}>
        {!q &&
          !isFiltered &&
          'Case and accents do not matter. Try "an exact phrase", or -word to leave a word out.'}
        {entries?.items.length === 0 && (books ? "No entry matches." : "Nothing matches.")}
        {entries && entries.items.length > 0 && (
          <>
            {entries.nextCursor || cursor ? "Entries" : counted(entries.items.length, "entry", "entries")},
            newest first. {books && <a href="#books">Also found in your books.</a>}
          </>
        )}
      </p>
      {entries && (
        <>
          <Timeline scope={scope} entries={entries.items} journals={journals} />
          <Pager
            path="/search"
            query={{ q, ...filters, in: "entries", cursor }}
            nextCursor={entries.nextCursor}
            first="Newest entries"
            next="Older entries"
          />
        </>
      )}
      {books}
    </>
  );
});

async function foundInBooks(scope: Scope, typed = "", tag?: string, cursor?: string): Promise<ReactNode> {
  const { kept: q, excluded } = splitQuery(typed);
  const [shelf, passages] = await Promise.all([
    !cursor && (q || tag) ? listBooks(scope, { q, tag, limit: 8 }, excluded) : undefined,
    tag ? undefined : searchLibrary(scope, { q: typed, cursor }),
  ]);
  const titles = shelf?.kind === "ok" && shelf.value.items.length > 0 && shelf.value;
  const texts = passages?.kind === "ok" && passages.value.items.length > 0 && passages.value;
  if (!titles && !texts) return undefined;

  return (
    <section id="books">
      <h2 className={styles.books}>In your books</h2>
      {titles && <Shelf page={titles} path="/books" query={{ q, tag }} />}
      {texts && (
        <>
          <LibraryPassages books={texts.items} q={q} />
          <Pager
            path="/search"
            query={{ q: typed, cursor }}
            nextCursor={texts.nextCursor}
            first="First books"
            next="Passages in more books"
          />
        </>
      )}
    </section>
  );
}
