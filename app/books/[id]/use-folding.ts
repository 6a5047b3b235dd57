import { useEffect, useState } from "react";

/** A smaller move is a thumb at rest. */
const LEAST_SCROLL_PX = 24;

/** Whether the bars are out of the way. Reading on folds them, and scrolling back or a tap in the middle brings them out. */
export function useFolding(number: number, hasTurned: boolean): [boolean, (isFolded: boolean) => void] {
  const [isFolded, setFolded] = useState(hasTurned);
  useEffect(() => {
    let last = scrollY;
    function follow(): void {
      if (Math.abs(scrollY - last) < LEAST_SCROLL_PX) return;
      setFolded(scrollY > last);
      last = scrollY;
    }
    addEventListener("scroll", follow, { passive: true });
    return () => removeEventListener("scroll", follow);
  }, [number]);
  return [isFolded, setFolded];
}
