"use client";

import type { WhyUnreadable } from "@/core/sealing/box";
import { useDevice } from "@/ui/device/context";
import type { ReactNode } from "react";
import { Button } from "../parts/button";
import { Callout } from "../parts/callout";

const CAUSES: Record<WhyUnreadable, string> = {
  damaged: "What the server holds of it is damaged, or was not made with your key.",
  swapped: "The server sent something else in its place.",
  replayed: "The server sent an older version in place of the latest.",
  newer: "A later release of Commonplace wrote it. Update this one.",
};

export function UnreadableNote({ id }: { id: string }): ReactNode {
  const device = useDevice();
  const { why, hasCopy } = device?.state.sealing.unreadable[id] ?? {};
  if (!device || !why) return null;
  return (
    <Callout tone="problem">
      <p>
        This sealed entry is unreadable, and nothing will be saved over it. {CAUSES[why]}{" "}
        {hasCopy
          ? "Below is the last copy that opened on this device."
          : "Its history, or a backup, may still have the words."}
      </p>
      {hasCopy && (
        <p>
          <Button onClick={() => void device.sealing.copyToNewEntry(id)}>Keep it as a new entry</Button>
        </p>
      )}
    </Callout>
  );
}

export function IfReadable({ id, children }: { id: string; children: ReactNode }): ReactNode {
  return useDevice()?.state.sealing.unreadable[id] ? null : children;
}
