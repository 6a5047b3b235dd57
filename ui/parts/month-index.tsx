"use client";

import { MONTHS } from "@/core/time/dates";
import type { ReactNode } from "react";
import { Link } from "../navigation";
import { addressOf } from "../navigation/address";
import type { Filters } from "../navigation/filters";
import styles from "./month-index.module.css";

interface Props {
  /** Those that have entries, oldest first. */
  months: string[];
  /** The page that takes a `month`. */
  path: string;
  filters?: Filters;
  /** A month or a year. */
  current?: string;
}

/** Every month of the diary, each one press away. */
export function MonthIndex({ months, path, filters, current }: Props): ReactNode {
  const written = new Set(months);
  const years = [...new Set(months.map((month) => month.slice(0, 4)))].reverse();
  if (years.length === 0) return null;
  return (
    <nav aria-label="Years with entries" className={styles.index}>
      {years.map((year) => (
        <div key={year}>
          <Link href={`/calendar?year=${year}`} aria-current={year === current ? "page" : undefined}>
            {Number(year)}
          </Link>
          {MONTHS.map((name, at) => {
            const month = `${year}-${String(at + 1).padStart(2, "0")}`;
            return written.has(month) ? (
              <Link
                key={name}
                href={addressOf(path, { ...filters, month })}
                aria-label={`${name.slice(0, 3)} ${year}`}
                aria-current={month === current ? "page" : undefined}
              >
                {name.slice(0, 3)}
              </Link>
            ) : (
              <span key={name} aria-hidden>
                ·
              </span>
            );
          })}
        </div>
      ))}
    </nav>
  );
}
