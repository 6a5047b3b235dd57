"use client";

import type { Journal } from "@/core/diary/journal";
import type { User } from "@/core/diary/user";
import { Link } from "@/ui/navigation";
import { describeFilters, listAddress, type Filters } from "@/ui/navigation/filters";
import { EntryList } from "@/ui/parts/entry-list";
import { useEffect, useLayoutEffect, useRef, useSyncExternalStore, type ReactNode } from "react";
import { createPortal } from "react-dom";
import styles from "./list-pane.module.css";
import { nearbyEntries, type Cursors } from "./nearby-entries";

interface Props {
  entryId: string;
  filters: Filters;
  cursors: Cursors;
  journals: Journal[];
  user: Pick<User, "userId" | "hour12" | "revision">;
}

/** As in the styles of this and of `page-frame`. */
const WIDE = "(min-width: 74rem)";
const LOAD_WITHIN_PX = 600;

/** The list beside an entry. The browser fetches it, so a phone never pays for it and the entry does not wait. */
export function ListPane({ entryId, filters, cursors, journals, user }: Props): ReactNode {
  const { userId, revision } = user;
  const isWide = useSyncExternalStore(
    onWidthChange,
    () => matchMedia(WIDE).matches,
    () => false,
  );
  const query = String(new URLSearchParams(filters));
  const list = nearbyEntries(userId, query);
  const entries = useSyncExternalStore(
    list.subscribe,
    () => list.entries,
    () => undefined,
  );
  const scroller = useRef<HTMLDivElement>(null);
  const revealed = useRef<string>(undefined);

  useEffect(() => {
    if (isWide) void list.show(entryId, cursors, revision);
  }, [isWide, list, entryId, cursors, revision]);

  // Each entry is a page of its own, and rows come in above, so the place is kept by a row and not in pixels.
  useLayoutEffect(() => {
    const box = scroller.current;
    if (!box) return;
    const rowOf = (id = ""): HTMLElement | null => box.querySelector(`[data-id="${id}"]`);
    const [anchor, current] = [rowOf(list.place?.id), rowOf(entryId)];
    if (anchor) box.scrollTop += offsetOf(anchor, box) - (list.place?.offset ?? 0);
    if (current && revealed.current !== entryId) {
      const [top, room] = [offsetOf(current, box), box.clientHeight - current.offsetHeight];
      box.scrollTop +=
        anchor && Math.abs(top) < 2 * room ? top - Math.max(0, Math.min(top, room)) : top - room / 3;
      revealed.current = entryId;
    }
    onScroll();
  });

  function onScroll(): void {
    const box = scroller.current;
    const row =
      box && [...box.querySelectorAll<HTMLElement>("[data-id]")].find((one) => offsetOf(one, box) >= 0);
    if (!box || !row) return;
    list.keepPlace(row.dataset.id ?? "", offsetOf(row, box));
    if (box.scrollTop < LOAD_WITHIN_PX) void list.extend("oldest");
    if (box.scrollHeight - box.scrollTop - box.clientHeight < LOAD_WITHIN_PX) void list.extend("newest");
  }

  const pane = (
    <nav aria-label="Entries" className={styles.pane}>
      <Link href={listAddress(filters)} className={styles.title}>
        <bdi>{describeFilters(filters, journals) || "All entries"}</bdi>
      </Link>
      {entries && (
        <div ref={scroller} onScroll={onScroll} className={styles.rows}>
          <EntryList {...{ user, entries, journals, filters }} currentId={entryId} />
        </div>
      )}
    </nav>
  );
  // It is no part of the page's main content. The frame keeps room for it from the start, so that nothing shifts.
  return <div data-pane>{isWide && createPortal(pane, document.body)}</div>;
}

function offsetOf(row: HTMLElement, box: HTMLElement): number {
  return row.getBoundingClientRect().top - box.getBoundingClientRect().top;
}

function onWidthChange(notify: () => void): () => void {
  const width = matchMedia(WIDE);
  width.addEventListener("change", notify);
  return () => width.removeEventListener("change", notify);
}
