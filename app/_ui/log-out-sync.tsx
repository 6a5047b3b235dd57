"use client";

import { useEffect } from "react";

/** When one tab logs out, the others reload, which drops the pages that they show and those kept for Back. */
export function LogOutSync({ justLoggedOut, loggedIn }: { justLoggedOut: boolean; loggedIn: boolean }): null {
  useEffect(() => {
    const tabs = new BroadcastChannel("log-out");
    if (justLoggedOut) tabs.postMessage(null);
    if (loggedIn) tabs.onmessage = () => location.reload();
    return () => tabs.close();
  }, [justLoggedOut, loggedIn]);
  return null;
}
