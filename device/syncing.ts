// When the shell syncs: at the start, after a change here, when the server tells of one, and again while that fails.
import type { DeviceState } from "@/browser/device/state";
import { relayThroughDevice } from "@/browser/live/connection";
import { onState, replica } from "./client";
import { wipe } from "./wipe";

const RETRY_MS = { first: 2000, last: 15_000 };

/** Gives the function that ends it. `onContact` is called when the server answers after it did not. */
export function keepSyncing({ user }: DeviceState, onContact: () => void): () => void {
  const stopping = new AbortController();
  const { signal } = stopping;
  let [isRunning, isWanted, retryMs] = [false, false, RETRY_MS.first];
  /** The server's revision at the last pull, and the latest that it has told of since this round began. */
  let [pulledAt, heard] = [0, 0];
  let [timer, revision, hadContact] = [0, user.revision, false];

  async function run(): Promise<void> {
    isWanted = true;
    if (isRunning) return;
    for (isRunning = true; isWanted && !signal.aborted;) {
      [isWanted, heard] = [false, 0];
      clearTimeout(timer);
      const contact = await replica.sync().catch(() => "unreachable");
      if (contact === "revoked") await wipe("revoked");
      else if (contact === "synced") retryMs = RETRY_MS.first;
      else timer = window.setTimeout(() => void run(), (retryMs = Math.min(1.5 * retryMs, RETRY_MS.last)));
      if (contact === "synced" && !hadContact) onContact();
      hadContact = contact === "synced";
      // A try that fails changes the store too, and must not call for the next at once.
      if (heard > pulledAt) isWanted = true;
      if (!hadContact) isWanted = false;
    }
    isRunning = false;
  }

  const announce = relayThroughDevice(
    (event) => {
      heard = event.revision;
      if (!isRunning && (heard !== pulledAt || !hadContact)) void run();
    },
    () => hadContact && void run(),
  );
  announce(revision);
  const stopHearing = onState((state) => {
    pulledAt = state.pulledAt ?? 0;
    if (state.user.revision === revision) return;
    announce((revision = state.user.revision));
    if ((hadContact || isRunning) && state.unsent.some(({ hold }) => !hold)) void run();
  });
  for (const name of ["online", "offline", "visibilitychange"])
    addEventListener(name, () => void run(), { signal });
  void run();

  return () => {
    stopping.abort();
    stopHearing();
    clearTimeout(timer);
  };
}
