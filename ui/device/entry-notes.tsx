"use client";

import type { UnsentEntry } from "@/browser/device/state";
import type { ReactNode } from "react";
import { Button } from "../parts/button";
import { Callout } from "../parts/callout";
import { Overlaps } from "../parts/overlaps";
import { useDevice, type Device } from "./context";

/** What syncing has found about one entry, which waits on its page and in its editor until it is answered. */
export function EntryNotes({ id }: { id: string }): ReactNode {
  const device = useDevice();
  if (!device) return null;
  const unsent = device.state.unsent.find((one) => one.id === id);
  return (
    <>
      <Overlaps
        overlaps={device.state.overlaps[id] ?? []}
        onDismiss={() => void device.dismissOverlaps(id)}
      />
      {unsent?.hold && (
        <Callout tone="problem">
          {reasonOf(unsent)} <HoldChoices device={device} entries={[unsent]} />
        </Callout>
      )}
    </>
  );
}

export function reasonOf({ hold, isTrashed, awaitsKey }: UnsentEntry): string {
  if (awaitsKey) return "It has been sealed, so this is sent once you unlock.";
  if (hold?.kind === "refused") return `The server refused it: ${hold.message.replace(/\.?$/, ".")}`;
  if (hold)
    return hold.kind === "deleted"
      ? "This entry was deleted elsewhere. What you wrote is kept on this device."
      : "The server has lost this. It is kept on this device.";
  return isTrashed ? "Deleted here." : "Written here.";
}

export function HoldChoices({ device, entries }: { device: Device; entries: UnsentEntry[] }): ReactNode {
  const ids = entries.map(({ id }) => id);
  const labels = {
    deleted: "Bring it back",
    refused: "Try again",
    lost: ids.length > 1 ? "Put them back" : "Put it back",
  };
  return (
    <>
      <Button type="button" onClick={() => void device.settle(ids, "send")}>
        {labels[entries[0]?.hold?.kind ?? "lost"]}
      </Button>{" "}
      <Button
        type="button"
        tone="quiet"
        onClick={() =>
          confirm("Discard what only this device has? This cannot be undone.") &&
          void device.settle(ids, "discard")
        }
      >
        Discard
      </Button>
    </>
  );
}
