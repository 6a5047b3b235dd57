// Unlocking and locking, which every tab of the shell does together.
import type { Answer } from "@/browser/api/call-api";
import { unlockAddress } from "@/browser/device/addresses";
import { markLoggedOut, staysUnlocked, unsentMarkOf } from "@/browser/device/marks";
import type { DeviceState } from "@/browser/device/state";
import { claim, keepSealedDraftsIn, openSittings } from "@/browser/drafts/storage";
import { SealedDrafts } from "@/browser/sealing/drafts";
import { keptAccountKey, stayUnlocked } from "@/browser/sealing/stay-unlocked";
import {
  hasUnlockedTab,
  isUnlockedHere,
  lockEveryTab,
  noteUnlocked,
  SEALING_CHANNEL,
  type SealingNews,
} from "@/browser/sealing/unlocked";
import type { WhyLocked } from "@/core/sealing/keys";
import type { Keyring } from "@/core/sealing/records";
import { isForSomethingElse } from "@/ui/parts/shortcuts";
import { publicPartOf } from "./addresses";
import { currentState, onState, replica, sealing } from "./client";
import { watchIdleness } from "./idleness";
import { holdMoves } from "./navigation";
import { keepPagePrivate } from "./private-page";
import { onLeaving } from "./wipe";

const ANOTHER_TAB_ANSWERS_MS = 1000;
/** What has not been sent by then waits, encrypted, for the next unlock. */
const LAST_SYNC_MS = 2500;
const EDITORS_CLOSE_MS = 3000;

const tabs = new BroadcastChannel(SEALING_CHANNEL);
const tell = (news: SealingNews): void => tabs.postMessage(news);
let drafts: SealedDrafts | undefined;
let opening: Promise<void> | undefined;
let isLocking = false;
let releaseMoves: (() => void) | undefined;

interface Page {
  /** Takes every word off the screen, and closes any editor. */
  empty: () => void;
  afterUnlock: () => Promise<void>;
}

let page: Page;

/** Unlocks at once if this browser stays unlocked, or another tab is. */
export async function startLocking(given: Page): Promise<void> {
  page = given;
  const {
    user,
    sealing: { keyring },
  } = currentState();
  const heard = new Promise<void>((resolve) => {
    tabs.onmessage = async ({ data }: MessageEvent<SealingNews>) => {
      if ("lock" in data) await lockThisTab();
      else if ("askFor" in data && data.askFor === user.userId && isUnlockedHere() && !isLocking)
        tell({ userId: user.userId, accountKey: await sealing.accountKey() });
      else if ("accountKey" in data && data.userId === user.userId && !isUnlockedHere())
        await unlockThisTab(data.accountKey).finally(resolve);
    };
  });
  // The worker has the keys a little before this page is fit to show what they open.
  const stop = onState(({ sealing: { isUnlocked } }) => {
    if (!isUnlocked) return;
    stop();
    if (!opening) releaseMoves = holdMoves();
  });
  if (!keyring) return;
  const kept = await keptAccountKey(user.userId);
  if (kept) await unlockThisTab(kept);
  else if (await hasUnlockedTab(user.userId)) {
    tell({ askFor: user.userId });
    await Promise.race([heard, pause(ANOTHER_TAB_ANSWERS_MS)]);
    await opening;
  }
}

export async function unlock(typed: string, stays: boolean): Promise<WhyLocked | undefined> {
  const why = await unlockThisTab(typed);
  if (!why) await shareKey(stays);
  return why;
}

/** Which unlocks, if it works. */
export async function finishSetUp(): Promise<Answer<Keyring>> {
  const answer = await sealing.finish().finally(followWorker);
  if (answer.value) await shareKey(false);
  return answer;
}

export async function settle(): Promise<void> {
  for (const end = Date.now() + EDITORS_CLOSE_MS; openSittings.size > 0 && Date.now() < end;) await pause(20);
  await drafts?.stored;
  const { unsent } = currentState();
  if (unsent.length > 0) await Promise.race([replica.sync().catch(() => undefined), pause(LAST_SYNC_MS)]);
}

/** For a copy in memory. What cannot be sent stays encrypted, for the next unlock. */
export async function logOut(): Promise<void> {
  isLocking = true;
  page.empty();
  await settle();
  lockEveryTab();
  markLoggedOut();
  await fetch("/users/log_out", { method: "POST", redirect: "manual" }).catch(() => undefined);
  location.replace("/");
}

/** The page is loaded anew, which ends the worker and leaves no key or word in memory. */
async function lockThisTab(): Promise<void> {
  if (!currentState().sealing.isUnlocked || isLocking) return;
  isLocking = true;
  const { pathname, search } = publicPartOf(new URL(location.href));
  const id = /[\da-f-]{36}/.exec(pathname + search.replace(/journal=[^&]*/, ""))?.[0];
  page.empty();
  await settle();
  // An address that means nothing to the server, or only while it is unlocked, has to wait for that.
  const isOfSealed =
    id &&
    /^\/(entries|photos|tags)\//.test(pathname) &&
    (!pathname.startsWith("/entries") || (await replica.isSealed(id)));
  const here = pathname === "/entries/new" && id ? `/entries/${id}/edit` : pathname + search;
  location.replace(isOfSealed ? unlockAddress(pathname.startsWith("/tags") ? "/tags" : here) : here);
}

async function unlockThisTab(typed: string): Promise<WhyLocked | undefined> {
  try {
    return await sealing.unlock(typed);
  } finally {
    await followWorker();
  }
}

async function followWorker(): Promise<void> {
  if (currentState().sealing.isUnlocked && !isLocking)
    await (opening ??= open().finally(releaseMoves).then(page.afterUnlock));
}

async function shareKey(stays: boolean): Promise<void> {
  if (isLocking) return;
  const [{ userId }, accountKey] = [currentState().user, await sealing.accountKey()];
  if (stays) await stayUnlocked(userId, accountKey);
  tell({ userId, accountKey });
}

async function open(): Promise<void> {
  const {
    user: { userId },
    isInMemory,
  } = currentState();
  const release = noteUnlocked(userId);
  // A wipe ends the worker, and the keys with it.
  onLeaving(() => {
    isLocking = true;
    release();
  });
  keepPagePrivate();
  drafts = new SealedDrafts(
    userId,
    await sealing.cipherKey(),
    ({ base, writing }) =>
      // The versions that a draft counts by go with a copy in memory, so its plain drafts are left this way too.
      isInMemory ||
      currentState().sealing.journals.some((id) => id === base.journalId || id === writing.journalId),
  );
  keepSealedDraftsIn(drafts);
  await takeLeftDrafts(drafts);

  addEventListener(
    "keydown",
    (event) => {
      const isChord = (event.ctrlKey || event.metaKey) && event.shiftKey && event.code === "KeyL";
      if (!isChord && (event.key !== "l" || isForSomethingElse(event))) return;
      event.preventDefault();
      event.stopPropagation();
      lockEveryTab();
    },
    true,
  );
  // Back may bring a page that was put aside with its keys.
  addEventListener("pageshow", ({ persisted }) => persisted && void lockThisTab());
  watchIdleness(() => staysUnlocked(userId) || lockEveryTab());
  if (isInMemory) onState(watchOverMemory);
}

/** A tab that closed in mid-sentence left these. One whose entry has yet to arrive is tried again when all have. */
async function takeLeftDrafts(sealed: SealedDrafts): Promise<void> {
  const left = await sealed.others();
  let isOwed = false;
  for (const draft of await claim(() => left)) {
    if (await replica.foldDraft(draft)) sealed.drop(draft.sitting);
    else isOwed = true;
    openSittings.delete(draft.sitting);
  }
  if (!isOwed) return;
  const stop = onState(({ isWhole, progress }) => {
    if (!isWhole || progress) return;
    stop();
    void takeLeftDrafts(sealed);
  });
}

function watchOverMemory({ user, contact, unsent }: DeviceState): void {
  if (unsent.length > 0) localStorage.setItem(unsentMarkOf(user.userId), "yes");
  else localStorage.removeItem(unsentMarkOf(user.userId));
  // The server cannot revoke a copy that it has no record of.
  if (contact === "logged_out") lockEveryTab();
}

function pause(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}
