import { formatDate, formatTime, formatWeekday } from "@/core/time/dates";
import { Link } from "@/ui/navigation";
import { addressOf } from "@/ui/navigation/address";
import { describeFilters, entryAddress, listAddress } from "@/ui/navigation/filters";
import { ButtonLink } from "@/ui/parts/button";
import { EmptyState } from "@/ui/parts/empty-state";
import { EntryMetadata } from "@/ui/parts/entry-metadata";
import { FilterForm } from "@/ui/parts/filter-fields";
import { packText } from "@/ui/parts/packed-text";
import { PageHeader } from "@/ui/parts/page-header";
import { PhotoViewer } from "@/ui/parts/photo-viewer";
import { PrintButton } from "@/ui/parts/print-button";
import { Prose } from "@/ui/parts/prose";
import { SearchProblem } from "@/ui/parts/search-form";
import type { ReactNode } from "react";
import type { ViewProps } from "../screen";
import { Bookmark } from "./bookmark";
import type { ReadData } from "./load";
import styles from "./read.module.css";

export function View({ data, user }: ViewProps<ReadData>): ReactNode {
  const { filters, cursor, nextCursor, entries, refusal, choices } = data;
  const { journals } = choices;
  const address = addressOf("/read", filters);
  const next = nextCursor ? addressOf("/read", { ...filters, cursor: nextCursor }) : undefined;
  return (
    <div className={styles.book}>
      <PageHeader
        title={describeFilters(filters, journals) || "The whole diary"}
        parent={{ href: listAddress(filters), label: "As a list" }}
      >
        {entries.length > 0 && <PrintButton tone="quiet">Print</PrintButton>}
      </PageHeader>
      <FilterForm path="/read" chosen={filters} {...choices} />
      {refusal && <SearchProblem refusal={refusal} />}
      {entries.map(({ entry, html }) => {
        const { id, title, date, time } = entry;
        return (
          <article key={id} id={`entry-${id}`} className={styles.entry}>
            <header>
              <p>
                <EntryMetadata entry={entry} journals={journals} place={entry.place}>
                  <time dateTime={`${date}T${time}`}>
                    {formatWeekday(date)}
                    {title && `, ${formatDate(date)}`} · {formatTime(time, user.hour12)}
                  </time>
                </EntryMetadata>
              </p>
              <h2 dir="auto">
                <Link href={entryAddress(id, filters)}>{title || formatDate(date)}</Link>
              </h2>
            </header>
            <Prose html={packText(html)} entry={undefined} />
          </article>
        );
      })}
      {entries.length === 0 && !refusal && (
        <EmptyState href="/entries" action="Back to the diary">
          There is nothing to read here.
        </EmptyState>
      )}
      {entries.length > 0 && (
        <footer className={styles.end}>
          {next ? (
            <ButtonLink href={next} rel="next">
              Read on
            </ButtonLink>
          ) : (
            <p>The end</p>
          )}
        </footer>
      )}
      <Bookmark key={address} userId={user.userId} {...{ filters, cursor, next }} />
      <PhotoViewer />
    </div>
  );
}
