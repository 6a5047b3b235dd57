// Whether this tab has sealed entries in sight. Nothing that says anything of an entry may then be stored or sent in the clear.
import { forgetStayingUnlocked } from "@/browser/device/marks";

/** What tabs tell each other on the channel of this name. */
export const SEALING_CHANNEL = "sealing";
export type SealingNews =
  { lock: true } | { activeAt: number } | { askFor: string } | { userId: string; accountKey: string };

let isUnlocked = false;

export function isUnlockedHere(): boolean {
  return isUnlocked;
}

/** For as long as the page lasts: locking loads it anew. Gives the function that hides it from other tabs. */
export function noteUnlocked(userId: string): () => void {
  isUnlocked = true;
  let release: () => void;
  const held = new Promise<void>((resolve) => (release = resolve));
  void navigator.locks.request(`unlocked ${userId}`, { mode: "shared" }, () => held);
  return () => release();
}

export async function hasUnlockedTab(userId: string): Promise<boolean> {
  const { held = [] } = "locks" in navigator ? await navigator.locks.query() : {};
  return held.some(({ name }) => name === `unlocked ${userId}`);
}

/** This one too, which hears it as the others do. */
export function lockEveryTab(): void {
  forgetStayingUnlocked();
  const tabs = new BroadcastChannel(SEALING_CHANNEL);
  tabs.postMessage({ lock: true } satisfies SealingNews);
  tabs.close();
}
