"use client";

import { useEffect } from "react";
import { forgetDrafts } from "@/browser/drafts/storage";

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
    if (justLoggedOut) tabs.postMessage(null);
    tabs.onmessage = () => {
      if (!userId) return;
      forgetDrafts(userId);
      location.reload();
    };
    return () => tabs.close();
  }, [justLoggedOut, userId]);
  return null;
}
