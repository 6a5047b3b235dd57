import type { ReactNode } from "react";
import { Link } from "../navigation";
import styles from "./page-header.module.css";

interface Props {
  title: string;
  /** The page that this one is a part of. */
  parent?: { href: string; label: string };
  lead?: string;
  children?: ReactNode;
}

export function PageHeader({ title, parent, lead, children }: Props): ReactNode {
  return (
    <header className={styles.header}>
      {parent && (
        <p className={styles.parent}>
          <Link href={parent.href}>
            <bdi>{parent.label}</bdi>
          </Link>
        </p>
      )}
      <h1 dir="auto">{title}</h1>
      {children && <div className={styles.actions}>{children}</div>}
      {lead && <p className={styles.lead}>{lead}</p>}
    </header>
  );
}
