"use client";

import { deviceTimeZone } from "@/core/time/dates";
import { useSyncExternalStore, type ReactNode } from "react";

const neverChanges = (): (() => void) => () => undefined;

export function DeviceTimeZone(): ReactNode {
  return (
    <input
      type="hidden"
      name="timeZone"
      value={useSyncExternalStore(neverChanges, deviceTimeZone, () => "")}
    />
  );
}
