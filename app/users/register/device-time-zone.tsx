"use client";

import { useSyncExternalStore, type ReactNode } from "react";
import { deviceTimeZone } from "@/core/time/dates";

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
