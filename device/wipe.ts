// Takes the diary off the device, and first locks away whatever is unsent.
import { deviceMark, forgetStayingUnlocked, markDevice } from "@/browser/device/marks";
import type { Leaving } from "@/browser/device/state";
import { draftsOf, dropDraft, forgetDrafts, keepDraft } from "@/browser/drafts/storage";
import { DATABASE } from "@/browser/replica/database";
import { keepLeftovers } from "@/browser/sealing/leftovers";
import { deleteDB } from "idb";
import { failureOf, replica, stopWorker } from "./client";
import { keepRescue } from "./rescue";

type News = { leaving: Leaving } | { wipedFor: string };

/** Long enough for other tabs' editors to close, and leave their last words in storage. */
const EDITORS_CLOSE_MS = 400;

const tabs = new BroadcastChannel("device");
const listeners = new Set<(why: Leaving) => void>();

tabs.onmessage = ({ data }: MessageEvent<News>) => hear(data);

/** Every tab must then stop showing the diary. */
export function onLeaving(listener: (why: Leaving) => void): void {
  listeners.add(listener);
}

export async function wipe(why: Leaving): Promise<void> {
  const mark = deviceMark();
  try {
    if (mark) markDevice({ ...mark, leaving: why });
  } catch {
    // It only lets a wipe that is cut short go on, and a full disk is not to stop this one.
  }
  forgetStayingUnlocked();
  tell({ leaving: why });
  await navigator.locks.request("wipe", async () => {
    const userId = deviceMark()?.userId;
    if (userId) {
      await new Promise((resolve) => setTimeout(resolve, EDITORS_CLOSE_MS));
      if (await rescueUnsent(userId)) tell({ wipedFor: userId });
      else leaveDraftsToServer(userId);
    }
    stopWorker();
    await deleteDB(DATABASE);
    await stopServiceWorker();
    markDevice(undefined);
  });
}

/** For a copy that must stay, as it may be the last, while someone else uses this browser. */
export async function hide(): Promise<void> {
  forgetStayingUnlocked();
  tell({ leaving: "other_user" });
  stopWorker();
  await stopServiceWorker();
}

/** False if there is no copy, and so no key to lock anything with. */
async function rescueUnsent(userId: string): Promise<boolean> {
  const drafts = { device: draftsOf(userId, "device"), server: draftsOf(userId, "server") };
  const unsent = await replica.boxUnsent(drafts).catch((error: unknown) => {
    if (failureOf(error) !== "NoReplica") throw error;
  });
  if (unsent?.boxes.length) await keepRescue(userId, unsent.replicaId, unsent.boxes);
  if (unsent) await keepLeftovers(userId, unsent.replicaId, unsent.sealed);
  return Boolean(unsent);
}

/** What they grew from has gone with the copy, so each goes whole, and is merged with anything that the server has. */
function leaveDraftsToServer(userId: string): void {
  for (const draft of draftsOf(userId, "device")) {
    const base = { ...draft.base, title: "", content: "" };
    const anew = { ...draft, sitting: crypto.randomUUID(), base, version: 0, unanswered: undefined };
    if (keepDraft(anew, "server")) dropDraft(draft, "device");
  }
}

async function stopServiceWorker(): Promise<void> {
  await (await navigator.serviceWorker.getRegistration())?.unregister();
  await Promise.all((await caches.keys()).map((name) => caches.delete(name)));
}

function tell(news: News): void {
  tabs.postMessage(news);
  hear(news);
}

function hear(news: News): void {
  if ("leaving" in news) {
    listeners.forEach((listener) => listener(news.leaving));
    return;
  }
  forgetDrafts(news.wipedFor);
  stopWorker();
}
