// Nothing here needs a browser. But a server component's markup is sent twice, as HTML and as React's own
// description of it, and making and reading that description took longer than all of the page's queries.
"use client";

import type { Place } from "@/core/diary/entry";
import type { Journal } from "@/core/diary/journal";
import { thumbnailUrl } from "@/core/markdown/media-links";
import type { Span } from "@/core/search/query";
import { formatDate, formatShortWeekday } from "@/core/time/dates";
import type { ReactNode } from "react";
import { Link } from "../navigation";
import { entryAddress, type Filters } from "../navigation/filters";
import { EntryMetadata } from "./entry-metadata";
import styles from "./entry-rows.module.css";
import { highlighted, MarkedText } from "./marked-text";
import { SelectionBox } from "./selection/box";

export interface Row {
  id: string;
  date: string;
  time: string;
  journalId: string;
  heading: string;
  text: string;
  headingMatches?: Span[];
  textMatches?: Span[];
  mood?: string;
  starred?: boolean;
  tags?: string[];
  photoId?: string;
  place?: Place;
}

interface Props {
  /** A `Row[]`. React passes one text to a client component several times faster than it walks hundreds of values. */
  rowsJson: string;
  journals: Journal[];
  filters: Filters;
  isSelecting?: boolean;
  currentId?: string;
}

export function EntryRows({ rowsJson, journals, filters, isSelecting, currentId }: Props): ReactNode {
  return (JSON.parse(rowsJson) as Row[]).map((row) => (
    <li key={row.id} className={styles.row} data-id={currentId && row.id}>
      {isSelecting && <SelectionBox id={row.id} name={`${row.heading}, ${formatDate(row.date)}`} />}
      <time dateTime={row.date} className={styles.day}>
        <span>{Number(row.date.slice(8))}</span>
        {` ${formatShortWeekday(row.date)}`}
      </time>
      <div>
        {/* The open entry has its heading on the page already. */}
        <h3 dir="auto" role={row.id === currentId ? "none" : undefined}>
          {isSelecting ? (
            marked(row.heading, row.headingMatches)
          ) : (
            <Link
              href={entryAddress(row.id, filters)}
              aria-current={row.id === currentId ? "page" : undefined}
            >
              {marked(row.heading, row.headingMatches)}
            </Link>
          )}
        </h3>
        {row.text && (
          <p dir="auto" className={row.textMatches ? styles.snippet : styles.text}>
            {marked(row.text, row.textMatches)}
          </p>
        )}
        <p className={styles.time}>
          <EntryMetadata entry={row} journals={journals} tags={row.tags} place={row.place}>
            {row.time}
          </EntryMetadata>
        </p>
      </div>
      {row.photoId && <img src={thumbnailUrl(row.photoId)} alt="Photo" loading="lazy" />}
    </li>
  ));
}

function marked(text: string, matches: Span[] | undefined): ReactNode {
  return matches ? <MarkedText text={text} marks={highlighted(matches)} /> : text;
}
