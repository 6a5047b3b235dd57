"use client";

import type { Neighbours as Nearest } from "@/core/diary/entry";
import { formatDate } from "@/core/time/dates";
import { entryAddress, type Filters } from "@/ui/navigation/filters";
import { ButtonLink } from "@/ui/parts/button";
import { Icon } from "@/ui/parts/icon";
import { LoadingBar } from "@/ui/parts/loading-bar";
import { useSteps } from "@/ui/parts/use-steps";
import { useLayoutEffect, type ReactNode } from "react";
import styles from "./entry.module.css";

export function Neighbours({ before, after, filters }: Nearest & { filters: Filters }): ReactNode {
  const [previous, next] = [before, after].map((one) => (one ? entryAddress(one.id, filters) : undefined));
  const isStepping = useSteps(previous, next, "jk");
  // It has done its work. Left there, a form that leads back to this page would lose the focus and the place.
  // Changing the address calls off any move that is on its way, so it is done before a key can begin one.
  useLayoutEffect(() => {
    if (location.hash === "#match") history.replaceState(null, "", location.pathname + location.search);
  });
  if (!before && !after) return null;
  return (
    <nav aria-label="Nearby entries" className={styles.neighbours}>
      <LoadingBar shown={isStepping} />
      {before && previous && (
        <ButtonLink href={previous} tone="quiet" rel="prev">
          <Icon name="before" /> <span className="visually-hidden">Previous entry,</span>{" "}
          {formatDate(before.date)}
        </ButtonLink>
      )}
      {after && next && (
        <ButtonLink href={next} tone="quiet" rel="next">
          <span className="visually-hidden">Next entry,</span> {formatDate(after.date)} <Icon name="after" />
        </ButtonLink>
      )}
    </nav>
  );
}
