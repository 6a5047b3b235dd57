import type { ReactNode } from "react";
import type { Entry } from "@/core/diary/entry";
import styles from "./entry.module.css";

/** What an import brought beside the text, such as the weather. */
export function Facts({ details }: Pick<Entry, "details">): ReactNode {
  if (!details) return null;
  return (
    <dl className={styles.extras}>
      {Object.entries(details).map(([name, value]) => (
        <div key={name}>
          <dt dir="auto">{name}</dt> <dd dir="auto">{value}</dd>
        </div>
      ))}
    </dl>
  );
}
