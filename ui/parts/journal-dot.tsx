import type { ReactNode } from "react";
import styles from "./journal-dot.module.css";

export function JournalDot({ color }: { color: string }): ReactNode {
  return <i className={styles.dot} data-color={color} />;
}
