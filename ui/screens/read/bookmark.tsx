"use client";

import { forgetPlace, keepPlace, placeIn, type ReadingPlace } from "@/browser/reading-places";
import { useRouter } from "@/ui/navigation";
import { addressOf } from "@/ui/navigation/address";
import type { Filters } from "@/ui/navigation/filters";
import { Button } from "@/ui/parts/button";
import { LoadingBar } from "@/ui/parts/loading-bar";
import { useSteps } from "@/ui/parts/use-steps";
import { useEffect, useRef, useState, type ReactNode } from "react";
import styles from "./read.module.css";

interface Props {
  userId: string;
  filters: Filters;
  cursor: string | undefined;
  next: string | undefined;
}

/** Opens a reading where it was left, and follows the reader from there. One that was finished begins again. */
export function Bookmark({ userId, filters, cursor, next }: Props): ReactNode {
  const router = useRouter();
  const isStepping = useSteps(undefined, next);
  const address = addressOf("/read", filters);
  const reading = userId + address;
  const [isResumed, setResumed] = useState(false);
  /** The place that is yet to be gone back to, once that is known. */
  const left = useRef<ReadingPlace | null>(undefined);

  useEffect(() => {
    if (left.current === undefined) left.current = placeIn(reading) ?? null;
    const place = left.current;
    if (place?.cursor && !cursor) {
      router.replace(`${address}${address.includes("?") ? "&" : "?"}cursor=${place.cursor}`, {
        scroll: false,
      });
      return;
    }
    left.current = null;
    // After the router has scrolled the new page to its top.
    const frame = requestAnimationFrame(() => {
      const entry = place && place.cursor === cursor && document.getElementById(place.entry);
      if (entry) scrollBy(0, entry.getBoundingClientRect().top + place.fraction * entry.offsetHeight);
      else if (cursor) follow();
      setResumed(Boolean(entry));
      addEventListener("scroll", follow, { passive: true });
    });

    function follow(): void {
      const here = new URL(router.here(), location.origin);
      if (here.pathname !== "/read" || (here.searchParams.get("cursor") ?? undefined) !== cursor) return;
      const entries = [...document.querySelectorAll<HTMLElement>("article[id^=entry-]")];
      const entry = entries.find((one) => one.getBoundingClientRect().bottom > 0);
      const isAtEnd = !next && scrollY + innerHeight > document.documentElement.scrollHeight - 20;
      if (!entry || isAtEnd || (!cursor && scrollY < innerHeight / 2)) forgetPlace(reading);
      else
        keepPlace(reading, {
          cursor,
          entry: entry.id,
          fraction: -entry.getBoundingClientRect().top / entry.offsetHeight,
        });
    }
    return () => {
      cancelAnimationFrame(frame);
      removeEventListener("scroll", follow);
    };
  }, [router, reading, address, cursor, next]);

  useEffect(() => {
    if (!isResumed) return;
    const from = scrollY;
    const hide = (): void => setResumed(Math.abs(scrollY - from) < innerHeight / 2);
    addEventListener("scroll", hide, { passive: true });
    return () => removeEventListener("scroll", hide);
  }, [isResumed]);

  function beginAgain(): void {
    forgetPlace(reading);
    setResumed(false);
    if (cursor) router.push(address);
    else scrollTo(0, 0);
  }

  return (
    <>
      <LoadingBar shown={isStepping} />
      {isResumed && (
        <p role="status" className={styles.resumed}>
          You were here.
          <Button tone="quiet" onClick={beginAgain}>
            From the beginning
          </Button>
        </p>
      )}
    </>
  );
}
