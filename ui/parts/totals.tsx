import type { ReactNode } from "react";
import styles from "./totals.module.css";

export function Totals({ figures }: { figures: Record<string, string | number> }): ReactNode {
  return (
    <dl className={styles.totals}>
      {Object.entries(figures).map(([name, figure]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{figure.toLocaleString("en")}</dd>
        </div>
      ))}
    </dl>
  );
}
