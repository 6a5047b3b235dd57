"use client";

import type { DeviceState } from "@/browser/device/state";
import type { ExportOrder } from "@/browser/exports/order";
import { createContext, use, useSyncExternalStore } from "react";
import type { SealingControls } from "../sealing/controls";

export interface Device {
  state: DeviceState & { hasUpdate?: boolean };
  sealing: SealingControls;
  subscribe: (listener: () => void) => () => void;
  /** For entries that wait for their writer. */
  settle: (ids: string[], choice: "send" | "discard") => Promise<void>;
  dismissOverlaps: (id: string) => Promise<void>;
  saveFile: (id: string, name: string) => Promise<void>;
  dropFile: (id: string) => Promise<void>;
  export: (order: ExportOrder) => Promise<void>;
  update: () => void;
  /** False, and nothing is done, unless the server has everything. */
  remove: () => Promise<boolean>;
}

/** Given only in the shell. */
export const DeviceContext = createContext<Device | undefined>(undefined);

const never = (): (() => void) => () => undefined;

/** Undefined on a page that the server drew. Whoever uses it is drawn again as its state changes. */
export function useDevice(): Device | undefined {
  const device = use(DeviceContext);
  useSyncExternalStore(
    device?.subscribe ?? never,
    () => device?.state,
    () => undefined,
  );
  return device;
}
