// What the pages are told of the device's copy.
import type { User } from "@/core/diary/user";
import type { WhyUnreadable } from "@/core/sealing/box";
import type { Keyring } from "@/core/sealing/records";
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
  awaitsKey?: boolean;
  /** The server has nothing of it yet. */
  isNew?: boolean;
}

export interface DeviceState {
  /** Its `revision` counts the changes on this device. */
  user: User;
  isWhole: boolean;
  contact: Contact;
  /** The server's revision when this tab last pulled. */
  pulledAt?: number;
  /** While much is being fetched. */
  progress?: Progress<"entries" | "photos" | "sealed entries">;
  entries: number;
  unsent: UnsentEntry[];
  refusedFiles: { id: string; name: string; refusal: string }[];
  /** By entry. */
  overlaps: Record<string, Overlap[]>;
  /** For a browser that does not keep the diary, and has it only while it is unlocked. */
  isInMemory: boolean;
  sealing: SealingState;
}

export interface Progress<What extends string> {
  what: What;
  done: number;
  total: number;
}

export interface SealingState {
  /** Undefined until sealing has been set up. */
  keyring?: Keyring;
  isUnlocked: boolean;
  /** The ids of those that are sealed. */
  journals: string[];
  /** How many entries have changes that cannot be sent while it is locked. */
  waiting: number;
  /** By entry. */
  unreadable: Record<string, { why: WhyUnreadable; hasCopy: boolean }>;
  /** What goes on in the background, and would be cut short by locking. */
  work?: Progress<"sealing" | "importing" | "exporting">;
  /** Why an entry of a sealed journal is still plain, by its id. */
  unsealable: Record<string, string>;
}

/** Why a device no longer shows the diary. */
export type Leaving = "logged_out" | "revoked" | "other_user" | "removed";

/** The name of a worker whose copy is in memory. */
export const IN_MEMORY = "in memory";
