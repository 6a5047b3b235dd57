import type { ReactNode } from "react";
import { counted } from "@/core/text/plain";
import { EntryList } from "@/ui/parts/entry-list";
import { PageHeader } from "@/ui/parts/page-header";
import { Pager } from "@/ui/parts/pager";
import { LibraryPassages } from "@/ui/parts/passages";
import { SearchProblem } from "@/ui/parts/search-form";
import { Shelf } from "@/ui/parts/shelf";
import type { ViewProps } from "../screen";
import type { FoundInBooks, SearchData } from "./load";
import { SearchFields } from "./search-fields";
import styles from "./search.module.css";

export function View({ data, user }: ViewProps<SearchData>): ReactNode {
  const { q, cursor, filters, isFiltered, entries, refusal, books, journals, tags, moods } = data;
  return (
    <>
      <PageHeader title="Search" />
      <SearchFields q={q} filters={filters} journals={journals} tags={tags} moods={moods} />
      {refusal && <SearchProblem refusal={refusal} />}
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
          <EntryList user={user} entries={entries.items} journals={journals} />
          <Pager
            path="/search"
            query={{ q, ...filters, in: "entries", cursor }}
            nextCursor={entries.nextCursor}
            first="Newest entries"
            next="Older entries"
          />
        </>
      )}
      {books && <InBooks found={books} typed={q} tag={filters.tag} cursor={cursor} />}
    </>
  );
}

function InBooks({
  found: { q, titles, texts },
  typed,
  tag,
  cursor,
}: { found: FoundInBooks } & Record<"typed" | "tag" | "cursor", string | undefined>): ReactNode {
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
