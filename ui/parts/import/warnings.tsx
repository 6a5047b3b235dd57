import { counted } from "@/core/text/plain";
import type { ReactNode } from "react";
import styles from "./import.module.css";

export function ImportWarnings({
  count,
  warnings,
  heading = "skipped or changed",
}: {
  count: number;
  warnings: string[];
  heading?: string;
}): ReactNode {
  if (count === 0) return null;
  return (
    <>
      <h2 className={styles.heading}>
        {counted(count, "thing")} {heading}
      </h2>
      <ul className={styles.warnings}>
        {warnings.map((text, at) => (
          <li key={at}>{text}</li>
        ))}
      </ul>
    </>
  );
}
