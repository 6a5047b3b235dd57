import type { ReactNode } from "react";
import { previewOf, type EntrySummary } from "@/domain/entries";
import { formatShortWeekday } from "@/domain/text/dates";
import { thumbnailUrl } from "@/domain/text/photo-links";
import { ByMonth } from "../_ui/by-month";
import { Link } from "../_ui/link";
import styles from "./timeline.module.css";

export function Timeline({ entries }: { entries: EntrySummary[] }): ReactNode {
  return <ByMonth items={entries}>{(entry) => <Row key={entry.id} entry={entry} />}</ByMonth>;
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
      {entry.photos[0] && <img src={thumbnailUrl(entry.photos[0].id)} alt="Photo" loading="lazy" />}
    </li>
  );
}
