"use client";

import type { ReactNode } from "react";
import { Link } from "../navigation";
import { addressOf } from "../navigation/address";
import type { Filters } from "../navigation/filters";
import styles from "./list-tools.module.css";

interface Props {
  filters: Filters;
  cursor?: string;
  isOneMonth?: boolean;
}

/** The other things that can be done with the entries of a list. */
export function ListTools({ filters, cursor, isOneMonth }: Props): ReactNode {
  return (
    <nav aria-label="These entries" className={styles.tools}>
      {!isOneMonth && <Link href={addressOf("/months", filters)}>Go to month</Link>}
      <Link href={addressOf("/read", filters)}>Read through</Link>
      {/* The map of the whole diary is in the menu. */}
      {Object.keys(filters).length > 0 && <Link href={addressOf("/map", filters)}>Places</Link>}
      <Link href={addressOf("/entries", { ...filters, cursor, select: "true" })}>Select</Link>
    </nav>
  );
}
