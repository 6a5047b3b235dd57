"use client";

import type { ExportOrder } from "@/browser/exports/order";
import { useDevice } from "@/ui/device/context";
import { useState, type ReactNode } from "react";
import { addressOf } from "../navigation/address";
import { WorkProgress } from "../sealing/work-progress";
import { Button, DownloadLink, type Toned } from "./button";
import { Callout } from "./callout";

/** The server's export, or while it is unlocked the browser's own, which has the sealed entries too. */
export function ExportLink({
  order,
  tone,
  children,
}: Toned & { order: ExportOrder; children: ReactNode }): ReactNode {
  const device = useDevice();
  const [stage, setStage] = useState<"working" | "failed">();
  if (!device?.state.sealing.isUnlocked) {
    const book = "book" in order ? (order.book as Record<string, string>) : {};
    return (
      <DownloadLink href={addressOf("/api/v1/export", { format: order.format, ...book })} tone={tone}>
        {children}
      </DownloadLink>
    );
  }
  if (stage === "working") return <WorkProgress>Making it in your browser…</WorkProgress>;
  const make = (): void => {
    setStage("working");
    device.export(order).then(
      () => setStage(undefined),
      () => setStage("failed"),
    );
  };
  return (
    <>
      {stage && (
        <Callout tone="problem">
          That did not finish. It needs the server, and your diary to have opened whole.
        </Callout>
      )}
      <Button tone={tone} onClick={make}>
        {children}
      </Button>
    </>
  );
}
