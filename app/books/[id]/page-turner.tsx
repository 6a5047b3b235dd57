"use client";

import { useRouter } from "next/navigation";
import { useEffect, type ReactNode } from "react";
import { ButtonLink } from "@/app/_ui/button";
import styles from "./page-turner.module.css";

interface Props {
  bookId: string;
  number: number;
  count: number;
  children: ReactNode;
}

export function PageTurner({ bookId, number, count, children }: Props): ReactNode {
  const router = useRouter();
  const path = `/books/${bookId}`;
  const previous = number > 1 ? `${path}?page=${number - 1}` : undefined;
  const next = number < count ? `${path}?page=${number + 1}` : undefined;

  useEffect(() => {
    function turn(event: KeyboardEvent): void {
      const typing =
        event.target instanceof Element && event.target.closest("input, select, textarea, [role=dialog]");
      if (typing || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
      const target = { ArrowLeft: previous, ArrowRight: next }[event.key];
      if (target) router.push(target);
    }
    addEventListener("keydown", turn);
    return () => removeEventListener("keydown", turn);
  }, [router, previous, next]);

  return (
    <>
      <p className={styles.tip}>Select a passage to quote it.</p>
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
