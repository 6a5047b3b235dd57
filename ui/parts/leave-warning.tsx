"use client";

import { useEffect, useRef, type ReactNode } from "react";
import { insteadOfRefresh } from "./live-refresh";

/** Put in a form, it has the browser ask before a link, a reload or closing the tab loses what was typed. */
export function LeaveWarning({
  atOnce = false,
  outlastsLinks = false,
}: {
  atOnce?: boolean;
  /** For what a move within the app does not lose. */ outlastsLinks?: boolean;
}): ReactNode {
  const anchor = useRef<HTMLSpanElement>(null);

  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const warnFromNowOn = (): void => {
      // Drawn again, the page might no longer have this form.
      signal.addEventListener(
        "abort",
        insteadOfRefresh(() => undefined),
      );
      addEventListener("beforeunload", (event) => event.preventDefault(), { signal });
      if (!outlastsLinks) addEventListener("click", keepLinkFromRouter, { signal, capture: true });
    };
    if (atOnce) warnFromNowOn();
    else anchor.current?.closest("form")?.addEventListener("input", warnFromNowOn, { signal, once: true });
    return () => listening.abort();
  }, [atOnce, outlastsLinks]);

  return <span ref={anchor} hidden />;
}

/** The router leaves a page without unloading it, so the browser would have nothing to ask about. */
function keepLinkFromRouter(event: MouseEvent): void {
  if (event.target instanceof Element && event.target.closest("a[href]")) event.stopPropagation();
}
