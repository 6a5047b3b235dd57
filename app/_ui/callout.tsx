import type { ReactNode } from "react";
import styles from "./callout.module.css";

const ROLES = { news: "status", problem: "alert", aside: "note" };

export function Callout({ tone, children }: { tone: keyof typeof ROLES; children: ReactNode }): ReactNode {
  return (
    <div role={ROLES[tone]} className={styles[tone]}>
      {children}
    </div>
  );
}
