import type { ReactNode } from "react";
import { addressOf } from "../navigation/address";
import { ButtonLink } from "./button";
import styles from "./pager.module.css";

interface Props {
  path: string;
  /** The list's filters, and the cursor of the page being shown. */
  query: Record<string, string | undefined>;
  nextCursor: string | null;
  first?: string;
  next: string;
}

export function Pager({ path, query, nextCursor, first, next }: Props): ReactNode {
  if (!query.cursor && !nextCursor) return null;
  const at = (cursor?: string): string => addressOf(path, { ...query, cursor });
  return (
    // Made anew for each page, so that the focus does not stay behind at its foot.
    <nav key={query.cursor} aria-label={next} className={styles.pager}>
      {query.cursor && (
        <ButtonLink href={at()} tone="quiet">
          {first}
        </ButtonLink>
      )}
      {nextCursor && (
        <ButtonLink href={at(nextCursor)} rel="next">
          {next}
        </ButtonLink>
      )}
    </nav>
  );
}
