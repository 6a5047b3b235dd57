import { useLayoutEffect, useState } from "react";

/** A smaller move is a thumb at rest. */
const LEAST_SCROLL_PX = 24;

/** Whether the bars are out of the way. Reading on folds them, and scrolling back or a tap in the middle brings them out. */
export function useFolding(number: number, hasTurned: boolean): [boolean, (isFolded: boolean) => void] {
  const [isFolded, setFolded] = useState(hasTurned);
  useLayoutEffect(() => {
    // A new page scrolls back to its top by itself.
    let [last, isByHand] = [scrollY, false];
    function follow(): void {
      if (Math.abs(scrollY - last) < LEAST_SCROLL_PX) return;
      if (isByHand || scrollY > last) setFolded(scrollY > last);
      last = scrollY;
    }
    const leaving = new AbortController();
    const options = { signal: leaving.signal, passive: true };
    addEventListener("scroll", follow, options);
    for (const gesture of ["touchmove", "wheel"]) addEventListener(gesture, () => (isByHand = true), options);
    return () => leaving.abort();
  }, [number]);
  return [isFolded, setFolded];
}
