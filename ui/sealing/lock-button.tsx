"use client";

import { isShellAddress, UNLOCK_PATH, unlockAddress } from "@/browser/device/addresses";
import { lockEveryTab } from "@/browser/sealing/unlocked";
import { useDevice } from "@/ui/device/context";
import type { ReactNode } from "react";
import { Link } from "../navigation";
import { Icon } from "../parts/icon";
import { useUnlockedElsewhere } from "./use-unlocked-elsewhere";

interface Props {
  userId: string;
  url: string;
  hasSealed: boolean;
  className?: string;
}

export function LockButton({ userId, url, hasSealed, className }: Props): ReactNode {
  const isUnlocked = useDevice()?.state.sealing.isUnlocked;
  const isElsewhere = useUnlockedElsewhere(userId, hasSealed);
  function lock(): void {
    lockEveryTab();
    if (!isUnlocked) location.reload();
  }
  if (isUnlocked || isElsewhere)
    return (
      <button className={className} onClick={lock}>
        <Icon name="lock" />
        Lock
      </button>
    );
  if (!hasSealed || url.startsWith(UNLOCK_PATH)) return null;
  return (
    <Link href={unlockAddress(isShellAddress(new URL(url, "http://localhost")) ? url : "/entries")}>
      <Icon name="lock" />
      Unlock
    </Link>
  );
}
