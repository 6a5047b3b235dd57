import type { ReactNode } from "react";
import type { ListedEntry } from "@/core/diary/entry";
import { previewOf } from "@/core/diary/preview";
import type { Page } from "@/core/input/paging";
import { yearsAgo } from "@/core/time/years-ago";
import { Link } from "@/ui/navigation";
import styles from "./on-this-day-link.module.css";

/** The latest entry of this date in an earlier year, as a way to all of them. */
export function OnThisDayLink({ page, today }: { page: Page<ListedEntry>; today: string }): ReactNode {
  const [entry] = page.items;
  if (!entry) return null;
  return (
    <Link href="/on-this-day" className={styles.link}>
      <small>
        On this day · {yearsAgo(entry.date, today)}
        {page.nextCursor && ", and more"}
      </small>{" "}
      <span dir="auto">{previewOf(entry).heading}</span>
    </Link>
  );
}
