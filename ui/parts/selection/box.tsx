import type { ReactNode } from "react";
import styles from "./selection.module.css";

/** It covers its row, so that a press anywhere on that ticks it. */
export function SelectionBox({ id, name }: { id: string; name: string }): ReactNode {
  return (
    <label className={styles.box}>
      <input type="checkbox" name="ids" value={id} aria-label={name} />
    </label>
  );
}
