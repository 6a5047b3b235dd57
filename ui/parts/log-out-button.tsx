"use client";

import { loadKeeper } from "@/browser/device/keeper";
import { deviceMark } from "@/browser/device/marks";
import { draftsOf, forgetDrafts } from "@/browser/drafts/storage";
import { useDevice } from "@/ui/device/context";
import type { MouseEvent, ReactNode } from "react";
import { Button } from "./button";

const WARNING =
  "Some of your writing is not saved yet, and logging out removes it from this browser. Log out anyway?";

export function LogOutButton({ userId }: { userId: string }): ReactNode {
  const device = useDevice();
  function clearDrafts(event: MouseEvent): void {
    if (device?.state.isInMemory) {
      event.preventDefault();
      void device.sealing.logOut();
    } else if (deviceMark()?.userId === userId) {
      event.preventDefault();
      void loadKeeper().then((keeper) => keeper.logOut());
    } else if (draftsOf(userId).length > 0 && !confirm(WARNING)) event.preventDefault();
    else forgetDrafts(userId);
  }
  return (
    <Button tone="quiet" onClick={clearDrafts}>
      Log out
    </Button>
  );
}
