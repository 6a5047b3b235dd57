"use client";

import { connectAs, latestRevision, onLiveEvent } from "@/browser/live/connection";
import { useEffect, useRef, useSyncExternalStore, useTransition } from "react";
import { useRouter } from "../navigation";

const replacements: (() => void)[] = [];

/** For a page that must not simply be drawn again when something changes. Gives the function that ends this. */
export function insteadOfRefresh(replacement: () => void): () => void {
  replacements.push(replacement);
  return () => replacements.splice(replacements.indexOf(replacement), 1);
}

/** Draws the page again, keeping its scroll position and typing, whenever it is behind the user's data. */
export function LiveRefresh({ userId, revision }: { userId: string; revision: number }): null {
  const router = useRouter();
  // A hidden tab waits until it is looked at.
  const latest = useSyncExternalStore(
    subscribe,
    () => (document.hidden ? 0 : latestRevision()),
    () => 0,
  );
  const [refreshing, startRefresh] = useTransition();
  const answered = useRef(0);

  useEffect(() => connectAs(userId), [userId]);
  useEffect(() => {
    if (refreshing || latest <= Math.max(revision, answered.current) || !router.canLoad()) return;
    answered.current = latest;
    startRefresh(replacements.at(-1) ?? (() => router.refresh()));
  }, [latest, revision, refreshing, router]);
  return null;
}

function subscribe(notify: () => void): () => void {
  const stop = onLiveEvent(notify);
  addEventListener("visibilitychange", notify);
  return () => {
    stop();
    removeEventListener("visibilitychange", notify);
  };
}
