import type { ReactNode } from "react";
import type { Scope } from "@/domain/accounts";
import { previewOf, type ListedEntry } from "@/domain/entries";
import type { Journal } from "@/domain/journals";
import { formatShortWeekday, formatTime } from "@/domain/text/dates";
import { thumbnailUrl } from "@/domain/text/photo-links";
import { ByMonth } from "../_ui/by-month";
import { Link } from "../_ui/link";
import { highlighted, MarkedText } from "../_ui/marked-text";
import { EntryMarks } from "./entry-marks";
import styles from "./timeline.module.css";

const TAGS_SHOWN = 4;

interface Props {
  scope: Scope;
  entries: ListedEntry[];
  journals: Journal[];
  headingOf?: (date: string) => string;
}

export function Timeline({ scope, entries, journals, headingOf }: Props): ReactNode {
  return (
    <ByMonth items={entries} headingOf={headingOf}>
      {(entry) => (
        <li key={entry.id} className={styles.row}>
          <time dateTime={entry.date} className={styles.day}>
            <span>{Number(entry.date.slice(8))}</span> {formatShortWeekday(entry.date)}
          </time>
          <div>
            {wordsOf(entry)}
            <p className={styles.time}>
              <EntryMarks entry={entry} journals={journals} tags={entry.tags.slice(0, TAGS_SHOWN)}>
                {formatTime(entry.time, scope.hour12)}
              </EntryMarks>
            </p>
          </div>
          {entry.photos[0] && <img src={thumbnailUrl(entry.photos[0].id)} alt="Photo" loading="lazy" />}
        </li>
      )}
    </ByMonth>
  );
}

function wordsOf(entry: ListedEntry): ReactNode {
  const { heading, text, headingMatches, textMatches } = previewOf(entry);
  const marked = (words: string, spans: typeof textMatches): ReactNode =>
    spans.length > 0 ? <MarkedText text={words} marks={highlighted(spans)} /> : words;
  return (
    <>
      <h3 dir="auto">
        <Link href={`/entries/${entry.id}`}>{marked(heading, headingMatches)}</Link>
      </h3>
      {text && (
        <p dir="auto" className={textMatches.length > 0 ? styles.snippet : styles.text}>
          {marked(text, textMatches)}
        </p>
      )}
    </>
  );
}
