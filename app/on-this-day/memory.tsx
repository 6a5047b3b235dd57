import type { ReactNode } from "react";
import { previewOf, type ListedEntry } from "@/domain/entries";
import type { Page } from "@/domain/paging";
import { Link } from "../_ui/link";
import styles from "./memory.module.css";
import { yearsAgo } from "./years-ago";

/** The latest entry of this date in an earlier year, as a way to all of them. */
export function Memory({ page, today }: { page: Page<ListedEntry>; today: string }): ReactNode {
  const [entry] = page.items;
  if (!entry) return null;
  return (
    <Link href="/on-this-day" className={styles.memory}>
      <small>
        On this day · {yearsAgo(entry.date, today)}
        {page.nextCursor && ", and more"}
      </small>{" "}
      <span dir="auto">{previewOf(entry).heading}</span>
    </Link>
  );
}
