import type { ReactNode, Ref } from "react";
import styles from "./callout.module.css";

const ROLES = { news: "status", problem: "alert", aside: "note" };

interface Props {
  tone: keyof typeof ROLES;
  ref?: Ref<HTMLDivElement>;
  children: ReactNode;
}

export function Callout({ tone, ref, children }: Props): ReactNode {
  return (
    <div ref={ref} role={ROLES[tone]} className={styles[tone]}>
      {children}
    </div>
  );
}
