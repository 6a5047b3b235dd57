import type { ReactNode } from "react";
import { Link } from "../navigation";
import styles from "./chips.module.css";

export interface Chip {
  href: string;
  content: ReactNode;
  current?: boolean;
}

/** A row of small links, such as tags or years. */
export function Chips({ label, chips }: { label: string; chips: Chip[] }): ReactNode {
  if (chips.length === 0) return null;
  return (
    <nav aria-label={label} className={styles.chips}>
      {chips.map(({ href, content, current }) => (
        <Link key={href} href={href} aria-current={current ? "page" : undefined} className={styles.chip}>
          {content}
        </Link>
      ))}
    </nav>
  );
}
