import type { ReactNode } from "react";
import type { ListedEntry } from "@/core/diary/entry";
import { previewOf } from "@/core/diary/preview";
import { formatDate } from "@/core/time/dates";
import { Link } from "@/ui/navigation";
import styles from "./entry.module.css";

export function LinkedFrom({ entries }: { entries: ListedEntry[] }): ReactNode {
  if (entries.length === 0) return null;
  return (
    <section aria-labelledby="linked-from" className={styles.linkedFrom}>
      <h2 id="linked-from">Linked from</h2>
      <ul>
        {entries.map((entry) => (
          <li key={entry.id}>
            <Link href={`/entries/${entry.id}`} dir="auto">
              {previewOf(entry).heading}
            </Link>{" "}
            <time dateTime={entry.date}>{formatDate(entry.date)}</time>
          </li>
        ))}
      </ul>
    </section>
  );
}
