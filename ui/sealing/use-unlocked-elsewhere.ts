import { staysUnlocked } from "@/browser/device/marks";
import { hasUnlockedTab } from "@/browser/sealing/unlocked";
import { useDevice } from "@/ui/device/context";
import { useEffect, useState } from "react";

/** On a page that the server drew: whether this browser could unlock without asking. */
export function useUnlockedElsewhere(userId: string, hasSealed: boolean): boolean {
  const isAsked = !useDevice() && hasSealed;
  const [isSo, setSo] = useState(false);
  useEffect(() => {
    if (isAsked) void hasUnlockedTab(userId).then((hasTab) => setSo(hasTab || staysUnlocked(userId)));
  }, [userId, isAsked]);
  return isSo;
}
