import type { ReactNode } from "react";
import { previewOf, type EntrySummary } from "@/domain/entries";
import { formatMonth, formatShortWeekday } from "@/domain/text/dates";
import { Link } from "../_ui/link";
import styles from "./timeline.module.css";

export function Timeline({ entries }: { entries: EntrySummary[] }): ReactNode {
  const months = new Map<string, EntrySummary[]>();
  for (const entry of entries) {
    const month = formatMonth(entry.date);
    months.set(month, [...(months.get(month) ?? []), entry]);
  }

  return [...months].map(([month, rows]) => (
    <section key={month} className={styles.month}>
      <h2 className={styles.heading}>{month}</h2>
      <ol>
        {rows.map((entry) => (
          <Row key={entry.id} entry={entry} />
        ))}
      </ol>
    </section>
  ));
}

function Row({ entry }: { entry: EntrySummary }): ReactNode {
  const { heading, text } = previewOf(entry);
  return (
    <li className={styles.row}>
      <time dateTime={entry.date} className={styles.day}>
        <span>{Number(entry.date.slice(8))}</span> {formatShortWeekday(entry.date)}
      </time>
      <div>
        <h3 dir="auto">
          <Link href={`/entries/${entry.id}`}>{heading}</Link>
        </h3>
        {text && (
          <p dir="auto" className={styles.text}>
            {text}
          </p>
        )}
        <p className={styles.time}>{entry.time}</p>
      </div>
    </li>
  );
}
