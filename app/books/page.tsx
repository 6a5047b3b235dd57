import { READING_STATUSES } from "@/core/library/library";
import { listBooks, searchLibrary } from "@/domain/books";
import { listLabelNames } from "@/domain/labels";
import { addressOf } from "@/ui/navigation/address";
import { ButtonLink } from "@/ui/parts/button";
import { EmptyState } from "@/ui/parts/empty-state";
import { PageHeader } from "@/ui/parts/page-header";
import { Pager } from "@/ui/parts/pager";
import { LibraryPassages } from "@/ui/parts/passages";
import { Filter, SearchForm, SearchProblem } from "@/ui/parts/search-form";
import { Shelf } from "@/ui/parts/shelf";
import { privatePage } from "../_guard/pages";
import styles from "./page.module.css";

export default privatePage(
  "Library",
  async (scope, { query: { q, author, tag, status, finishedIn, cursor } }) => {
    const query = { q, author, tag, status, finishedIn, cursor };
    const [shelf, authors, tags, passages] = await Promise.all([
      listBooks(scope, query),
      listLabelNames(scope, "authors"),
      listLabelNames(scope, "tags"),
      q && !author && !tag && !cursor ? searchLibrary(scope, { q }) : undefined,
    ]);
    const narrowed = Object.values(query).some(Boolean);
    const noBooks = shelf.kind === "ok" && shelf.value.items.length === 0;
    const isBare = noBooks && !narrowed;
    const found = passages?.kind === "ok" && passages.value.items.length > 0 ? passages.value : undefined;

    return (
      <>
        <PageHeader title="Library">
          {!isBare && <ButtonLink href="/books/new">Add a book</ButtonLink>}
        </PageHeader>
        {!isBare && (
          <SearchForm path="/books" label="Title, author or passage" q={q}>
            <Filter name="author" label="Author" all="All authors" options={authors} chosen={author} />
            <Filter name="tag" label="Tag" all="All tags" options={tags} chosen={tag} />
          </SearchForm>
        )}
        <p className={styles.indexes}>
          {!isBare &&
            Object.entries(READING_STATUSES).map(([value, label]) => (
              <ButtonLink
                key={value}
                href={addressOf("/books", { status: value === status ? undefined : value })}
                tone={value === status ? "plain" : "quiet"}
                aria-current={value === status}
              >
                {label}
              </ButtonLink>
            ))}
          {!isBare && (
            <ButtonLink href="/highlights" tone="quiet">
              Highlights
            </ButtonLink>
          )}
          <ButtonLink href="/authors" tone="quiet">
            Authors
          </ButtonLink>
          <ButtonLink href="/tags" tone="quiet">
            Tags
          </ButtonLink>
        </p>
        {shelf.kind === "ok" ? (
          <Shelf page={shelf.value} path="/books" query={query} />
        ) : (
          <SearchProblem refusal={shelf} />
        )}
        {found && (
          <>
            <LibraryPassages books={found.items} q={q} />
            <Pager path="/search" query={{ q }} nextCursor={found.nextCursor} next="Passages in more books" />
          </>
        )}
        {isBare && (
          <EmptyState href="/books/new" action="Add a book">
            Your shelf is empty. Which book would you keep beside your diary?
          </EmptyState>
        )}
        {noBooks && narrowed && !found && (
          <EmptyState
            href={addressOf("/books", { q: passages ? undefined : q })}
            action={q && !passages ? "Search the text of all books" : "Show all books"}
          >
            {passages
              ? "No title, author or passage matches."
              : q
                ? "No title or author matches here."
                : "No book is here."}
          </EmptyState>
        )}
      </>
    );
  },
);
