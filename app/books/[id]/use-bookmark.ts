import { callServer } from "@/browser/api/call-api";
import { useCallback, useEffect, useState } from "react";

const RESTING_MS = 600;

/** One after another, so that quick turns arrive in their order. */
let sending: Promise<unknown> = Promise.resolve();

/** The page that this tab last moved it to. The next page is fetched ahead, so it comes with the bookmark as it was before. */
let moved: { bookId: string; page: number } | undefined;

interface Reading {
  userId: string;
  bookId: string;
  number: number;
  /** Its page, as the server knew it. */
  bookmark: number;
}

/** The bookmark's page, and the way to move it. While it is on this one, it follows the paragraph being read. */
export function useBookmark({
  userId,
  bookId,
  number,
  bookmark,
}: Reading): [page: number, moveTo: (page: number, from?: number) => void] {
  const [latest, setLatest] = useState(moved);
  const known = latest?.bookId === bookId ? latest.page : bookmark;
  const isHere = Math.max(1, known) === number;
  const send = useCallback(
    (place: object) =>
      void (sending = sending.then(() => callServer(userId, "PUT", `/books/${bookId}/bookmark`, place))),
    [userId, bookId],
  );

  useEffect(() => {
    if (!isHere) return;
    let [resting, furthest, unsent] = [0, 0, false];
    function flush(): void {
      if (unsent) send({ page: number, offset: furthest, from: number });
      unsent = false;
    }
    function follow(): void {
      const blocks = [...document.querySelectorAll<HTMLElement>("article [data-start]")];
      const offset = Number(
        blocks.find((block) => block.getBoundingClientRect().bottom > 40)?.dataset.start ?? 0,
      );
      if (offset <= furthest) return;
      [furthest, unsent] = [offset, true];
      clearTimeout(resting);
      resting = window.setTimeout(flush, RESTING_MS);
    }
    const leaving = new AbortController();
    addEventListener("scroll", follow, { signal: leaving.signal, passive: true });
    addEventListener("pagehide", flush, { signal: leaving.signal });
    return () => {
      leaving.abort();
      flush();
    };
  }, [isHere, number, send]);

  // Another device may read on while this tab is out of sight.
  useEffect(() => {
    const forget = (): void => setLatest((moved = undefined));
    addEventListener("visibilitychange", forget);
    return () => removeEventListener("visibilitychange", forget);
  }, []);

  const moveTo = useCallback(
    (page: number, from?: number) => {
      setLatest((moved = { bookId, page }));
      send({ page, from });
    },
    [bookId, send],
  );
  return [known, moveTo];
}
