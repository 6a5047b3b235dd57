import { HighlightList } from "@/ui/parts/highlight-list";
import { FROM_SERVER } from "@/browser/device/addresses";
import { counted } from "@/core/text/plain";
import { Link } from "@/ui/navigation";
import { addressOf } from "@/ui/navigation/address";
import { EntryList } from "@/ui/parts/entry-list";
import { ListTools } from "@/ui/parts/list-tools";
import { PageHeader } from "@/ui/parts/page-header";
import { Pager } from "@/ui/parts/pager";
import { LibraryPassages } from "@/ui/parts/passages";
import { SearchProblem } from "@/ui/parts/search-form";
import { Shelf } from "@/ui/parts/shelf";
import type { ReactNode } from "react";
import { Fragment } from "react";
import type { ViewProps } from "../screen";
import type { FoundInBooks, SearchData } from "./load";
import { SearchFields } from "./search-fields";
import styles from "./search.module.css";

export function View({ data, user }: ViewProps<SearchData>): ReactNode {
  const {
    q,
    cursor,
    filters,
    asked,
    reading,
    isPlain,
    suggestions,
    isFiltered,
    entries,
    refusal,
    books,
    choices,
  } = data;
  const plain = isPlain ? "true" : undefined;
  return (
    <>
      <PageHeader title="Search" />
      <SearchFields q={q} filters={filters} choices={choices} />
      {refusal && <SearchProblem refusal={refusal} />}
      <p role="status" className={styles.note}>
        {!q &&
          !isFiltered &&
          'Case and accents do not matter. Try "an exact phrase", rain OR snow, piano March 2025, or -word to leave a word out.'}
        {entries?.items.length === 0 && (books ? "No entry matches." : "Nothing matches.")}
        {entries && entries.items.length > 0 && (
          <>
            {entries.nextCursor || cursor ? "Entries" : counted(entries.items.length, "entry", "entries")},
            newest first. {books && <a href="#books">Also found in your books.</a>}
          </>
        )}
      </p>
      {reading && (
        <p className={styles.note}>
          {isPlain ? "Taken as plain words." : reading}{" "}
          <Link href={addressOf("/search", { q, ...filters, plain: isPlain ? undefined : "true" })}>
            {isPlain ? "Read dates and OR" : "Take as plain words"}
          </Link>
        </p>
      )}
      {suggestions.length > 0 && (
        <p className={styles.offer}>
          Did you mean{" "}
          {suggestions.map((words, at) => (
            <Fragment key={words}>
              {at > 0 && " or "}
              <Link href={addressOf("/search", { q: words, ...filters, plain })}>
                <bdi>{words}</bdi>
              </Link>
            </Fragment>
          ))}
          ?
        </p>
      )}
      {entries && (
        <>
          {entries.items.length > 0 && <ListTools filters={asked} cursor={cursor} />}
          <EntryList user={user} entries={entries.items} journals={choices.journals} filters={asked} />
          <Pager
            path="/search"
            query={{ q, ...filters, plain, in: "entries", cursor }}
            nextCursor={entries.nextCursor}
            first="Newest entries"
            next="Older entries"
          />
        </>
      )}
      {data.lacksBooks && (
        <p className={styles.note}>
          <Link href={`${addressOf("/search", { q, [FROM_SERVER]: "true" })}#books`}>
            Search your books too
          </Link>
        </p>
      )}
      {books && <InBooks found={books} typed={q} tag={filters.tag} cursor={cursor} />}
    </>
  );
}

function InBooks({
  found: { q, titles, texts, highlights },
  typed,
  tag,
  cursor,
}: { found: FoundInBooks } & Record<"typed" | "tag" | "cursor", string | undefined>): ReactNode {
  return (
    <section id="books">
      <h2 className={styles.books}>In your books</h2>
      {titles && <Shelf page={titles} path="/books" query={{ q, tag }} />}
      {highlights && (
        <>
          <HighlightList highlights={highlights.items} />
          <Pager
            path="/highlights"
            query={{ q: typed, tag }}
            nextCursor={highlights.nextCursor}
            next="More highlights"
          />
        </>
      )}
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
