// A page and its worker talk over one port, so that a new state always arrives before the reply that caused it.
import type { DeviceState } from "@/browser/device/state";

export interface Request {
  id: number;
  target: "replica" | "diary" | "sealing";
  method: string;
  args: unknown[];
}

export type Reply = { id: number; value: unknown } | { id: number; failure: string } | { state: DeviceState };

/** The same object across the port, where every answer is a promise. */
export type Remote<T> = {
  [Name in keyof T as T[Name] extends (...args: never[]) => unknown ? Name : never]: T[Name] extends (
    ...args: infer Args
  ) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};
