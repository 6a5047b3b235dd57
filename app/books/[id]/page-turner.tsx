"use client";

import { Link, useRouter } from "@/ui/navigation";
import { addressOf } from "@/ui/navigation/address";
import { ButtonLink } from "@/ui/parts/button";
import { insteadOfRefresh } from "@/ui/parts/live-refresh";
import { LoadingBar } from "@/ui/parts/loading-bar";
import { useSteps } from "@/ui/parts/use-steps";
import { useEffect, type ReactNode } from "react";
import styles from "./page-turner.module.css";

interface Props {
  bookId: string;
  number: number;
  count: number;
  /** Looking something up, so that turning pages leaves the bookmark alone. */
  peeking: boolean;
  children: ReactNode;
}

export function PageTurner({ bookId, number, count, peeking, children }: Props): ReactNode {
  const router = useRouter();
  const path = `/books/${bookId}`;
  const peek = Number(peeking);
  const previous = number > 1 ? addressOf(path, { page: number - 1, peek }) : undefined;
  const next = number < count ? addressOf(path, { page: number + 1, peek }) : undefined;
  const turning = useSteps(previous, next);

  // A live update must neither turn to the bookmark nor move it back here.
  useEffect(
    () =>
      insteadOfRefresh(() => {
        const query = new URLSearchParams(location.search);
        if (query.has("peek") || query.has("q")) router.refresh();
        else router.replace(`${path}?page=${number}&peek=once`, { scroll: false });
      }),
    [router, path, number],
  );

  return (
    <>
      <LoadingBar shown={turning} />
      <p className={styles.tip}>
        Select a passage to quote it.{" "}
        {peeking && <Link href={`${path}?page=${number}`}>Move my bookmark here</Link>}
      </p>
      <nav aria-label="Pages" className={styles.bar}>
        {children}
        {previous && (
          <ButtonLink href={previous} rel="prev" tone="quiet">
            Previous
          </ButtonLink>
        )}
        <form action={path} className={styles.jump}>
          <input
            key={number}
            type="number"
            name="page"
            aria-label="Page"
            min={1}
            max={count}
            defaultValue={number}
            required
          />{" "}
          of {count}
        </form>
        {next && (
          <ButtonLink href={next} rel="next">
            Next
          </ButtonLink>
        )}
      </nav>
    </>
  );
}
