import { addToGroup } from "@/core/groups";
import { formatMonth } from "@/core/time/dates";
import type { ReactNode } from "react";
import styles from "./by-month.module.css";

interface Props<T> {
  items: T[];
  /** For each month's list. */
  className?: string;
  /** Another way to group them. */
  headingOf?: (date: string) => string;
  besideHeading?: (date: string) => ReactNode;
  children: (ofMonth: T[]) => ReactNode;
}

export function ByMonth<T extends { date: string }>({
  items,
  className,
  headingOf = formatMonth,
  besideHeading,
  children,
}: Props<T>): ReactNode {
  const months = new Map<string, T[]>();
  for (const item of items) addToGroup(months, headingOf(item.date), item);

  return [...months].map(([month, ofMonth]) => (
    <section key={month} className={styles.month}>
      <h2 className={styles.heading}>{month}</h2>
      {besideHeading?.(ofMonth[0]?.date ?? "")}
      <ol className={className}>{children(ofMonth)}</ol>
    </section>
  ));
}
