// What the pages are told of the device's copy.
import type { User } from "@/core/diary/user";
import type { Overlap } from "@/core/writing/merging/merge-text";
import type { Hold } from "../replica/row";

/** How the last sync ended. `unknown` is a server that has no record of this device, and at which nobody is logged in. */
export type Contact = "pending" | "synced" | "unreachable" | "logged_out" | "unknown" | "revoked" | "full";

export interface UnsentEntry {
  id: string;
  date: string;
  heading: string;
  since: string;
  isTrashed: boolean;
  hold?: Hold;
}

export interface DeviceState {
  /** Its `revision` counts the changes on this device. */
  user: User;
  isWhole: boolean;
  contact: Contact;
  /** The server's revision when this tab last pulled. */
  pulledAt?: number;
  /** While much is being fetched. */
  progress?: { what: "entries" | "photos"; done: number; total: number };
  entries: number;
  unsent: UnsentEntry[];
  refusedFiles: { id: string; name: string; refusal: string }[];
  /** By entry. */
  overlaps: Record<string, Overlap[]>;
}

/** Why a device no longer shows the diary. */
export type Leaving = "logged_out" | "revoked" | "other_user" | "removed";
