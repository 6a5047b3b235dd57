"use client";

import { useEffect } from "react";
import { useRouter } from "../navigation";

const PHOTO_LINK = 'main a[href^="/photos/"]:has(> img)';

/** Opens the page's photos large, in place of each one's own page. The viewer is fetched at the first press. */
export function PhotoViewer(): null {
  const router = useRouter();
  useEffect(() => {
    const leaving = new AbortController();
    function open(event: MouseEvent): void {
      const link = (event.target as Element).closest<HTMLAnchorElement>(PHOTO_LINK);
      if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      const links = [...document.querySelectorAll<HTMLAnchorElement>(PHOTO_LINK)];
      import("./photo-slides")
        .then(({ showPhotos }) => showPhotos(links, links.indexOf(link), router, leaving.signal))
        .catch(() => router.push(link.pathname));
    }
    addEventListener("click", open, { capture: true, signal: leaving.signal });
    return () => leaving.abort();
  }, [router]);
  return null;
}
