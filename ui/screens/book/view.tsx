import type { BoundBook, Chapter } from "@/core/formats/writers/bound-book";
import { counted } from "@/core/text/plain";
import { addressOf } from "@/ui/navigation/address";
import { Callout } from "@/ui/parts/callout";
import { EmptyState } from "@/ui/parts/empty-state";
import { ExportLink } from "@/ui/parts/export-link";
import { Hidden } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { PageHeader } from "@/ui/parts/page-header";
import { PrintButton } from "@/ui/parts/print-button";
import { SearchProblem } from "@/ui/parts/search-form";
import type { ReactNode } from "react";
import type { ViewProps } from "../screen";
import styles from "./book.module.css";
import type { BookData } from "./load";

export function View({
  data: { chosen, boundBook, isUnlocked },
  actions,
}: ViewProps<BookData, "shelve">): ReactNode {
  const back = `${addressOf("/export", chosen)}#bind`;
  const header = <PageHeader title="Your book" parent={{ href: back, label: "Export" }} />;
  if (boundBook.kind !== "ok")
    return (
      <>
        {header}
        {!boundBook.fields.entries && <SearchProblem refusal={boundBook} />}
        <EmptyState href={back} action="Choose again">
          No entry matches.
        </EmptyState>
      </>
    );

  const { chapters } = boundBook.value;
  return (
    <>
      <div className={styles.controls}>
        {header}
        <div>
          {chapters && <PrintButton>Print or save as PDF</PrintButton>}
          <ExportLink order={{ format: "epub", book: chosen }}>Download EPUB</ExportLink>
          {/* The library is not sealed. */}
          {!isUnlocked && (
            <Form action={actions.shelve}>
              {Object.entries(chosen).map(
                ([name, value]) => value && <Hidden key={name} name={name} value={value} />,
              )}
              <Submit tone="plain">Add to my library</Submit>
            </Form>
          )}
        </div>
        {!chapters && (
          <Callout tone="aside">
            {counted(boundBook.value.entryCount, "entry", "entries")} are too much to print as one book.
            Choose a shorter time for that.
          </Callout>
        )}
      </div>
      {chapters && <Volume boundBook={boundBook.value} chapters={chapters} />}
    </>
  );
}

function Volume({ boundBook, chapters }: { boundBook: BoundBook; chapters: Chapter[] }): ReactNode {
  return (
    <article className={styles.book}>
      <div className={styles.title}>
        <h2 dir="auto">{boundBook.title}</h2>
        {boundBook.author && <p dir="auto">{boundBook.author}</p>}
        <small>{boundBook.span}</small>
      </div>
      {chapters.length > 1 && (
        <nav aria-label="Contents" className={styles.contents}>
          <h2>Contents</h2>
          <ol>
            {chapters
              .filter(({ title }) => title)
              .map(({ month, title }) => (
                <li key={month}>
                  <a href={`#month-${month}`}>{title}</a>
                </li>
              ))}
          </ol>
        </nav>
      )}
      {chapters.map(({ month, markup }) => (
        <div
          key={month}
          id={`month-${month}`}
          className={styles.chapter}
          dangerouslySetInnerHTML={{ __html: markup }}
        />
      ))}
    </article>
  );
}
