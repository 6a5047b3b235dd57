import type { ReactNode } from "react";
import type { EntrySummary } from "@/core/diary/entry";
import { previewOf } from "@/core/diary/preview";
import type { Page } from "@/core/input/paging";
import { formatDate } from "@/core/time/dates";
import { IndexList } from "@/ui/parts/index-list";
import { Pager } from "@/ui/parts/pager";
import styles from "./quoting-entries.module.css";

export function QuotingEntries({ bookId, page }: { bookId: string; page: Page<EntrySummary> }): ReactNode {
  if (page.items.length === 0) return null;
  return (
    <section className={styles.section}>
      <h2 className={styles.heading}>Quoted in your diary</h2>
      <IndexList
        rows={page.items.map((entry) => ({
          href: `/entries/${entry.id}`,
          name: previewOf(entry).heading,
          figure: formatDate(entry.date),
        }))}
      />
      <Pager
        path="/entries"
        query={{ book: bookId }}
        nextCursor={page.nextCursor}
        next="Older entries that quote it"
      />
    </section>
  );
}
