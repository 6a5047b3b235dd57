import { addressOfHighlight, type ListedHighlight } from "@/core/library/highlight";
import { formatDate } from "@/core/time/dates";
import type { ReactNode } from "react";
import { Link } from "../navigation";
import styles from "./highlight-list.module.css";

interface Props {
  highlights: ListedHighlight[];
  /** Within its book's own page, that goes without saying. */
  isInBook?: boolean;
  toolsOf?: (highlight: ListedHighlight) => ReactNode;
}

export function HighlightList({ highlights, isInBook, toolsOf }: Props): ReactNode {
  if (highlights.length === 0) return null;
  return (
    <ul className={styles.list} aria-label="Highlights">
      {highlights.map((highlight) => {
        const { id, book, text, note, page, date, quotedIn } = highlight;
        const place = [!isInBook && book.title, page && `${isInBook ? "Page" : "page"} ${page}`]
          .filter(Boolean)
          .join(", ");
        return (
          <li key={book.id + id} id={isInBook ? `kept-${id}` : undefined}>
            {text && <blockquote dir="auto">{text}</blockquote>}
            {note && (
              <p dir="auto" className={styles.note}>
                {note}
              </p>
            )}
            <p className={styles.facts}>
              {place && (
                <Link href={addressOfHighlight(book.id, highlight)} dir="auto">
                  {place}
                </Link>
              )}
              {!isInBook && book.author && <bdi>{book.author}</bdi>}
              <time dateTime={date}>{formatDate(date)}</time>
              {quotedIn.map((entry) => (
                <Link key={entry.id} href={`/entries/${entry.id}`}>
                  Quoted on {formatDate(entry.date)}
                </Link>
              ))}
            </p>
            {toolsOf && <div className={styles.tools}>{toolsOf(highlight)}</div>}
          </li>
        );
      })}
    </ul>
  );
}

export function HighlightSection({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section>
      <h2 className={styles.heading}>{title}</h2>
      {children}
    </section>
  );
}
