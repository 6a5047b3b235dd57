"use client";

import { Link, useRouter } from "@/ui/navigation";
import { addressOf } from "@/ui/navigation/address";
import { ButtonLink } from "@/ui/parts/button";
import { insteadOfRefresh } from "@/ui/parts/live-refresh";
import { LoadingBar } from "@/ui/parts/loading-bar";
import { useSteps } from "@/ui/parts/use-steps";
import {
  useCallback,
  useEffect,
  useState,
  useSyncExternalStore,
  type MouseEvent,
  type ReactNode,
} from "react";
import styles from "./page-turner.module.css";
import { useBookmark } from "./use-bookmark";
import { useFolding } from "./use-folding";

interface Props {
  userId: string;
  bookId: string;
  number: number;
  count: number;
  bookmark: number;
  /** Looking something up, so that turning pages leaves the bookmark alone. */
  peeking: boolean;
  /** For a selection. */
  tools: ReactNode;
  children: ReactNode;
}

/** The share of the screen, at either side, in which a tap turns the page. */
const TURNING_EDGE = 0.25;
const NARROW = "(width < 52rem)";

/** The address that this tab last turned to. It outlives the component, which each page draws anew. */
let turnedTo: string | undefined;

export function PageTurner({ tools, children, ...reading }: Props): ReactNode {
  const { bookId, number, count, peeking } = reading;
  const router = useRouter();
  const path = `/books/${bookId}`;
  const addressAt = (page: number, more = {}): string | undefined =>
    page >= 1 && page <= count ? addressOf(path, { page, peek: Number(peeking), ...more }) : undefined;
  const [previous, here, next] = [-1, 0, 1].map((step) => addressAt(number + step));
  const [bookmark, moveBookmark] = useBookmark(reading);
  // With no script, the link itself has to move the bookmark.
  const hasScript = useSyncExternalStore(
    () => () => undefined,
    () => true,
    () => false,
  );
  const from = hasScript || peeking ? undefined : number;

  const [hasTurned] = useState(() => turnedTo === here);
  useEffect(() => {
    const start = turnedTo === here && matchMedia(NARROW).matches ? "article" : !location.hash && "#place";
    if (start) document.querySelector(start)?.scrollIntoView();
    turnedTo = undefined;
  }, [here]);
  const [isFolded, setFolded] = useFolding(number, hasTurned);

  const onTurn = useCallback(
    (address: string): void => {
      turnedTo = address;
      setFolded(true);
      if (address === next && !peeking && bookmark <= number) moveBookmark(number + 1, number);
    },
    [next, peeking, number, bookmark, moveBookmark, setFolded],
  );
  const isTurning = useSteps(previous, next, "", onTurn);

  useEffect(() => {
    if (next) router.prefetch?.(next);
  }, [router, next, reading.bookmark]);

  // Drawn again, the page must not turn to a bookmark that has moved meanwhile.
  useEffect(() => {
    const redraw = (): void =>
      new URLSearchParams(location.search).has("page")
        ? router.refresh()
        : router.replace(`${path}?page=${number}`, { scroll: false });
    function onReturn(): void {
      if (!document.hidden && router.canLoad()) redraw();
    }
    const stop = insteadOfRefresh(redraw);
    addEventListener("visibilitychange", onReturn);
    return () => {
      stop();
      removeEventListener("visibilitychange", onReturn);
    };
  }, [router, path, number]);

  const [isTouchFree, setTouchFree] = useState(false);
  function onTap({ clientX, target }: MouseEvent): void {
    if (!isTouchFree || (target as Element).closest("a, button, table, [popover]")) return;
    const share = clientX / innerWidth;
    const address = share < TURNING_EDGE ? previous : share > 1 - TURNING_EDGE ? next : undefined;
    if (address) {
      onTurn(address);
      router.push(address);
    } else setFolded(!isFolded);
  }

  return (
    <div data-folded={isFolded || undefined}>
      <LoadingBar shown={isTurning} />
      {Math.max(1, bookmark) !== number && (
        <p className={styles.elsewhere}>
          {bookmark > 0 && <Link href={path}>Go to my bookmark, on page {bookmark}</Link>}
          <Link
            href={addressOf(path, { page: number, from: hasScript ? undefined : Math.max(1, bookmark) })}
            onClick={() => moveBookmark(number)}
          >
            Move my bookmark here
          </Link>
        </p>
      )}
      <div
        // A tap that closes a note or ends a selection does nothing else.
        onPointerDown={({ pointerType }) =>
          setTouchFree(
            pointerType === "touch" &&
              getSelection()?.isCollapsed !== false &&
              !document.querySelector(":popover-open"),
          )
        }
        onClick={onTap}
      >
        {children}
      </div>
      <p className={styles.tip}>Select a passage to keep or quote it.</p>
      <nav aria-label="Pages" className={styles.bar}>
        {tools}
        {previous && (
          <ButtonLink href={previous} rel="prev" tone="quiet" onClick={() => onTurn(previous)}>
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
          <ButtonLink href={addressAt(number + 1, { from }) ?? next} rel="next" onClick={() => onTurn(next)}>
            Next
          </ButtonLink>
        )}
      </nav>
    </div>
  );
}
