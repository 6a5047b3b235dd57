import type { ReactNode } from "react";
import { Link } from "../navigation";
import styles from "./index-list.module.css";

export interface IndexRow {
  href: string;
  name: string;
  /** Before the name. */
  mark?: ReactNode;
  figure: string;
  current?: boolean;
  stressed?: boolean;
}

/** Names with a figure in the margin, like the contents of a book. */
export function IndexList({ rows }: { rows: IndexRow[] }): ReactNode {
  return (
    <ol className={styles.list}>
      {rows.map(({ href, name, mark, figure, current, stressed }) => (
        <li key={href}>
          <Link href={href} aria-current={current ? "location" : undefined}>
            {mark}
            <bdi>{name}</bdi> <span>{stressed ? <strong>{figure}</strong> : figure}</span>
          </Link>
        </li>
      ))}
    </ol>
  );
}
