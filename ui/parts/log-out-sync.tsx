"use client";

import { deviceMark, forgetStayingUnlocked } from "@/browser/device/marks";
import { forgetDrafts } from "@/browser/drafts/storage";
import { useEffect } from "react";

/** When one tab logs out, the others reload, which drops the pages that they show and those kept for Back. */
export function LogOutSync({
  justLoggedOut,
  userId,
}: {
  justLoggedOut: boolean;
  userId: string | undefined;
}): null {
  useEffect(() => {
    const tabs = new BroadcastChannel("log-out");
    // A device that keeps the diary outlasts a log-in that merely expires.
    if (!userId && !deviceMark()) forgetStayingUnlocked();
    if (justLoggedOut) tabs.postMessage(null);
    tabs.onmessage = () => {
      if (!userId) return;
      // A device that keeps the diary locks them away first.
      if (!deviceMark()) forgetDrafts(userId);
      location.reload();
    };
    return () => tabs.close();
  }, [justLoggedOut, userId]);
  return null;
}
