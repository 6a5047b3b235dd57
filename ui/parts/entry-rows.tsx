// Nothing here needs a browser. But a server component's markup is sent twice, as HTML and as React's own
// description of it, and making and reading that description took longer than all of the page's queries.
"use client";

import type { ReactNode } from "react";
import type { Journal } from "@/core/diary/journal";
import { thumbnailUrl } from "@/core/markdown/media-links";
import type { Span } from "@/core/search/query";
import { formatShortWeekday } from "@/core/time/dates";
import { Link } from "../navigation";
import { EntryMetadata } from "./entry-metadata";
import { highlighted, MarkedText } from "./marked-text";
import styles from "./entry-rows.module.css";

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
}

export function EntryRows({ rows, journals }: { rows: Row[]; journals: Journal[] }): ReactNode {
  return rows.map((row) => (
    <li key={row.id} className={styles.row}>
      <time dateTime={row.date} className={styles.day}>
        <span>{Number(row.date.slice(8))}</span>
        {` ${formatShortWeekday(row.date)}`}
      </time>
      <div>
        <h3 dir="auto">
          <Link href={`/entries/${row.id}`}>{marked(row.heading, row.headingMatches)}</Link>
        </h3>
        {row.text && (
          <p dir="auto" className={row.textMatches ? styles.snippet : styles.text}>
            {marked(row.text, row.textMatches)}
          </p>
        )}
        <p className={styles.time}>
          <EntryMetadata entry={row} journals={journals} tags={row.tags}>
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
