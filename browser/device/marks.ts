// What any page can tell at once about a copy of the diary in this browser, without loading the code for one.
import { storage } from "../drafts/storage";
import type { Leaving } from "./state";

/** Set by script, so that a log-out with no network still ends the log-in at the next request. */
export const LOGGED_OUT_COOKIE = "commonplace_logged_out";

/** The service worker opens this cache when a log-in is sent, and leaves pages to the server until one has seen whose it was. */
export const LOG_IN_CACHE = "commonplace-log-in";

const DEVICE = "device";
const RESCUE = "rescue:";

export interface DeviceMark {
  userId: string;
  /** Set while it is being wiped, so that a wipe which is cut short goes on. */
  leaving?: Leaving;
}

export function markLoggedOut(): void {
  document.cookie = `${LOGGED_OUT_COOKIE}=1; path=/; max-age=${365 * 86_400}; samesite=lax`;
}

export function deviceMark(): DeviceMark | undefined {
  return (JSON.parse(storage()?.getItem(DEVICE) ?? "null") as DeviceMark | null) ?? undefined;
}

export function markDevice(mark: DeviceMark | undefined): void {
  if (mark) localStorage.setItem(DEVICE, JSON.stringify(mark));
  else storage()?.removeItem(DEVICE);
}

export function rescueKey(userId: string, replicaId: string): string {
  return `${RESCUE}${userId}:${replicaId}`;
}

/** The storage keys of the unsent writing that wiped copies have left, of one user or of any. */
export function rescuesOf(userId?: string): string[] {
  return Object.keys(storage() ?? {}).filter((key) =>
    key.startsWith(userId ? rescueKey(userId, "") : RESCUE),
  );
}

/** Holds the account key, under one that cannot be read out of the browser. */
export const STAYS_UNLOCKED = "stays-unlocked";

export function staysUnlocked(userId: string): boolean {
  return Boolean(storage()?.getItem(STAYS_UNLOCKED)?.startsWith(userId));
}

export function forgetStayingUnlocked(): void {
  if (!storage()?.getItem(STAYS_UNLOCKED)) return;
  localStorage.removeItem(STAYS_UNLOCKED);
  indexedDB.deleteDatabase(STAYS_UNLOCKED);
}

/** Set while a copy in memory has something unsent, which after its tab waits for the next unlock. */
export function unsentMarkOf(userId: string): string {
  return `sealed-unsent:${userId}`;
}
