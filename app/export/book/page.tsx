import type { Metadata } from "next";
import type { ReactNode } from "react";
import { privatePage } from "@/app/_guard/pages";
import { PHOTO_PATH } from "@/core/markdown/photo-links";
import { counted } from "@/core/text/plain";
import type { Scope } from "@/domain/accounts";
import { chaptersOf, planBinding, type Binding, type Chapter } from "@/domain/exports";
import { addressOf } from "@/ui/navigation/address";
import { DownloadLink } from "@/ui/parts/button";
import { Callout } from "@/ui/parts/callout";
import { EmptyState } from "@/ui/parts/empty-state";
import { Hidden } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { PageHeader } from "@/ui/parts/page-header";
import { SearchProblem } from "@/ui/parts/search-form";
import { shelveBindingAction } from "../actions";
import styles from "./book.module.css";
import { PrintButton } from "./print-button";

export const metadata: Metadata = { title: "Your book" };

/** About 2,500 pages. A browser labours past that. */
const MOST_MARKUP = 5_000_000;

export default privatePage(async (scope, { query: { title, author, from, to, journal, tag } }) => {
  const chosen = { title, author, from, to, journal, tag };
  const binding = await planBinding(scope, chosen);
  const back = `${addressOf("/export", chosen)}#bind`;
  const header = <PageHeader title="Your book" parent={{ href: back, label: "Export" }} />;
  if (binding.kind !== "ok")
    return (
      <>
        {header}
        {!binding.fields.entries && <SearchProblem refusal={binding} />}
        <EmptyState href={back} action="Choose again">
          No entry matches.
        </EmptyState>
      </>
    );

  const chapters = await typeset(scope, binding.value);
  return (
    <>
      <div className={styles.controls}>
        {header}
        <div>
          {chapters && <PrintButton />}
          <DownloadLink href={addressOf("/api/v1/export", { format: "epub", ...chosen })}>
            Download EPUB
          </DownloadLink>
          <Form action={shelveBindingAction}>
            {Object.entries(chosen).map(
              ([name, value]) => value && <Hidden key={name} name={name} value={value} />,
            )}
            <Submit tone="plain">Add to my library</Submit>
          </Form>
        </div>
        {!chapters && (
          <Callout tone="aside">
            {counted(binding.value.entryCount, "entry", "entries")} are too much to print as one book. Choose
            a shorter time for that.
          </Callout>
        )}
      </div>
      {chapters && <Volume binding={binding.value} chapters={chapters} />}
    </>
  );
});

async function typeset(scope: Scope, binding: Binding): Promise<Chapter[] | undefined> {
  const chapters: Chapter[] = [];
  let size = 0;
  for await (const chapter of chaptersOf(scope, binding, (id) => PHOTO_PATH + id)) {
    if ((size += chapter.markup.length) > MOST_MARKUP) return undefined;
    chapters.push(chapter);
  }
  return chapters;
}

function Volume({ binding, chapters }: { binding: Binding; chapters: Chapter[] }): ReactNode {
  return (
    <article className={styles.book}>
      <div className={styles.title}>
        <h2 dir="auto">{binding.title}</h2>
        {binding.author && <p dir="auto">{binding.author}</p>}
        <small>{binding.span}</small>
      </div>
      {chapters.length > 1 && (
        <nav aria-label="Contents" className={styles.contents}>
          <h2>Contents</h2>
          <ol>
            {chapters.map(({ month, title }) => (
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
