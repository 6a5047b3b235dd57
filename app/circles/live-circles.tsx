"use client";

import { useEffect } from "react";
import { onCircleEvent, onLiveEvent } from "@/browser/live/connection";
import { useRouter } from "@/ui/navigation";

const AT_MOST_EVERY_MS = 300;

/** Draws the page again when any of the user's circles changes, or only when this one's settings or members do. */
export function LiveCircles({ only }: { only?: string }): null {
  const router = useRouter();
  useEffect(() => {
    let timer: number | undefined;
    function refresh(): void {
      timer ??= window.setTimeout(() => {
        timer = undefined;
        if (navigator.onLine) router.refresh();
      }, AT_MOST_EVERY_MS);
    }
    const stops = [
      onCircleEvent(({ type, circleId }) => (!only || (type === "circle" && circleId === only)) && refresh()),
      onLiveEvent((event) => event.type === "sync" && event.first && refresh()),
    ];
    return () => {
      clearTimeout(timer);
      for (const stop of stops) stop();
    };
  }, [router, only]);
  return null;
}
