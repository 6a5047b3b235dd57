import { useEffect } from "react";

/** A phone's keyboard lies over the page without making it shorter. `--keyboard` says how much it covers. */
export function useKeyboardInset(): void {
  useEffect(() => {
    const [viewport, { style }, listening] = [
      window.visualViewport,
      document.documentElement,
      new AbortController(),
    ];
    const measure = (): void => {
      // Zooming in makes the viewport shorter too.
      const covered =
        viewport && viewport.scale < 1.05 ? innerHeight - viewport.height - viewport.offsetTop : 0;
      style.setProperty("--keyboard", `${Math.max(0, Math.round(covered))}px`);
    };
    for (const name of ["resize", "scroll"])
      viewport?.addEventListener(name, measure, { signal: listening.signal });
    return () => {
      listening.abort();
      style.removeProperty("--keyboard");
    };
  }, []);
}
