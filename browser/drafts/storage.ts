import type { Writing } from "@/core/writing/writing";
import { isOnDevice } from "../api/call-api";
import type { Draft } from "./draft";

/** Fired on the window when a sitting gives up on its draft. */
export const DRAFT_ABANDONED = "draft-abandoned";

/** Whose versions a draft counts by. The device has its own, and one must never be taken for the other. */
type DraftPlace = "server" | "device";

const ANSWER_WITHIN_MS = 150;

/** Takes the drafts that must not be stored in the clear. */
export interface DraftVault {
  /** This tab's own. */
  drafts: Map<string, Draft>;
  isFor: (draft: Draft) => boolean;
  keep: (draft: Draft) => boolean;
  drop: (sitting: string) => void;
}

let loggedOut = false;
let vault: DraftVault | undefined;
let isInMemory = false;

/** The stored drafts of a device count by that copy's versions, so one in memory must leave them alone. */
export function noteCopyInMemory(): void {
  isInMemory = true;
}

export function keepSealedDraftsIn(given: DraftVault): void {
  vault = given;
}

/** Sittings that are still going on in this tab. */
export const openSittings = new Set<string>();
let roll: BroadcastChannel | undefined;

/** False if the browser has no room for it, or allows no storage. */
export function keepDraft(draft: Draft, place = placeHere()): boolean {
  if (loggedOut) return true;
  answerRollCalls();
  if (place === "device" && vault?.isFor(draft)) {
    storage()?.removeItem(keyOf(draft, place));
    return vault.keep(draft);
  }
  vault?.drop(draft.sitting);
  try {
    localStorage.setItem(keyOf(draft, place), JSON.stringify(draft));
    return true;
  } catch {
    // An older copy would later pass for the newest.
    dropDraft(draft, place);
    return false;
  }
}

export function dropDraft(draft: Pick<Draft, "userId" | "sitting">, place = placeHere()): void {
  storage()?.removeItem(keyOf(draft, place));
  if (place === "device") vault?.drop(draft.sitting);
}

/** Only the plain ones. */
export function draftsOf(userId: string, place = placeHere()): Draft[] {
  const kept = Object.entries<string>(storage() ?? {}).filter(([key]) =>
    key.startsWith(keyOf({ userId, sitting: "" }, place)),
  );
  return kept.map(([, json]) => completed(JSON.parse(json) as Draft));
}

/** Also keeps an editor that is still open from writing its text back. */
export function forgetDrafts(userId: string): void {
  loggedOut = true;
  for (const place of ["server", "device"] as const)
    for (const draft of draftsOf(userId, place)) dropDraft(draft, place);
}

/** For a page that has seen both a wipe and the next log-in. */
export function keepDraftsAgain(): void {
  loggedOut = false;
}

/** The drafts that no open tab is still working on, which the caller now takes over. */
export async function claimAbandonedDrafts(
  userId: string,
  wanted: (draft: Draft) => boolean,
  place = placeHere(),
): Promise<Draft[]> {
  const plain = (): Draft[] => (place === "device" && isInMemory ? [] : draftsOf(userId, place));
  const sealed = (): Draft[] => (place === "device" && vault ? [...vault.drafts.values()] : []);
  return claim(() => [...plain(), ...sealed()].filter(wanted));
}

/** Of these, the ones that no open tab is still working on. */
export async function claim(drafts: () => Draft[]): Promise<Draft[]> {
  const candidates = (): Draft[] => drafts().filter(({ sitting }) => !openSittings.has(sitting));
  if (candidates().length === 0) return [];

  const taken = new Set<string>();
  const call = new BroadcastChannel("sittings");
  call.onmessage = ({ data }: MessageEvent<string[]>) => data.forEach((sitting) => taken.add(sitting));
  call.postMessage([]);
  await new Promise((resolve) => setTimeout(resolve, ANSWER_WITHIN_MS));

  const claimed = candidates().filter(({ sitting }) => !taken.has(sitting));
  for (const { sitting } of claimed) openSittings.add(sitting);
  answerRollCalls();
  if (claimed.length > 0) call.postMessage([...openSittings]);
  call.close();
  return claimed;
}

/** An empty list asks who is there, and each tab answers with its sittings. */
function answerRollCalls(): void {
  roll ??= new BroadcastChannel("sittings");
  roll.onmessage = ({ data }: MessageEvent<string[]>) => {
    if (data.length === 0 && openSittings.size > 0) roll?.postMessage([...openSittings]);
  };
}

/** A draft may have been left by a release whose entries had fewer parts. */
function completed(draft: Draft): Draft {
  const complete = (writing: Partial<Writing>): Writing =>
    ({ mood: null, starred: false, pickedTags: [], ...writing }) as Writing;
  const { base, writing, wiped, unanswered } = draft;
  return {
    ...draft,
    base: complete(base),
    writing: complete(writing),
    wiped: wiped.map(complete),
    unanswered: unanswered && complete(unanswered),
  };
}

function placeHere(): DraftPlace {
  return isOnDevice() ? "device" : "server";
}

function keyOf({ userId, sitting }: Pick<Draft, "userId" | "sitting">, place = placeHere()): string {
  return `${place === "device" ? "device-" : ""}draft:${userId}:${sitting}`;
}

/** Even looking at it throws where the user has blocked site data. */
export function storage(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}
