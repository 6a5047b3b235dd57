// The shell's history: which page is shown, and where it is scrolled to.
import { isUnlockedHere } from "@/browser/sealing/unlocked";
import type { PendingNotice } from "@/ui/parts/notice-texts";
import { isDrawnHere, publicPartOf } from "./addresses";

/** `stay` replaces the address and keeps the scroll position. */
type Move = "push" | "replace" | "stay" | "refresh" | "back";

/** Loads an address. It gives where that leads instead, or the function that shows it. */
export type Open = (url: URL, notice: PendingNotice | undefined) => Promise<{ to: string } | (() => void)>;

let open: Open;
let beforeLeaving: () => Promise<void>;
let shownPath = "";
/** Only the latest move is shown. A refresh gives way to any other and a `stay` to the user's, and both are made up for afterwards. */
let [turn, owesRefresh] = [0, false];
let moving: Move | undefined;
/** The turn of the last link or Back. */
let usersTurn = 0;
let hold: Promise<void> | undefined;
const scrolls = new Map<string, number>();
/** By the step's key, those that the browser was not given whole. */
const privateAddresses = new Map<string, string>();

/** The page's whole address. */
export function here(): URL {
  return new URL(privateAddresses.get(keyOfStep()) ?? location.href);
}

export function refresh(): Promise<undefined> {
  return go(here().href, "refresh");
}

/** `last` is awaited before a move that leaves the shell. */
export function startNavigation(
  given: Open,
  last: () => Promise<void>,
  notice: PendingNotice | undefined,
): Promise<undefined> {
  [open, beforeLeaving] = [given, last];
  history.scrollRestoration = "manual";
  addEventListener("scroll", () => moving ?? scrolls.set(keyOfStep(), scrollY), { passive: true });
  addEventListener("pagehide", () =>
    history.replaceState({ ...(history.state as object), scroll: scrollY }, ""),
  );
  addEventListener("popstate", () => {
    // A step within the page, such as the photo viewer's.
    if (pathOf(here()) !== shownPath) void go(here().href, "back");
  });
  return go(location.href, "back", notice);
}

/** For where a form leads once its work is done, which is nowhere if the user has gone on meanwhile. */
export function goLater(): (address: string, notice?: PendingNotice) => Promise<undefined> {
  const sentAt = usersTurn;
  return async (address, notice) => (usersTurn === sentAt ? go(address, "push", notice) : undefined);
}

/** No page is shown until the function that this gives is called. */
export function holdMoves(): () => void {
  let release: () => void;
  hold = new Promise((resolve) => (release = resolve));
  return () => {
    hold = undefined;
    release();
  };
}

export async function go(address: string, move: Move, notice?: PendingNotice): Promise<undefined> {
  if (hold) await hold;
  const url = new URL(address, location.href);
  if (moving && (move === "refresh" || (move === "stay" && moving !== "stay")))
    return void (owesRefresh = true);
  if (move !== "back" && move !== "refresh" && !isDrawnHere(url)) {
    await beforeLeaving();
    location[move === "push" ? "assign" : "replace"](url);
    return;
  }

  const own = ++turn;
  if (move === "push" || move === "back") usersTurn = own;
  moving = move === "refresh" ? undefined : move;
  const opened = await open(url, notice).finally(() => own === turn && (moving = undefined));
  if (own !== turn) return;
  if (hold) return go(address, move, notice);
  if (typeof opened !== "function") return go(opened.to, move === "push" ? move : "replace", notice);

  const isNewStep = move === "push" && pathOf(url) !== pathOf(here());
  const shown = publicPartOf(url);
  if (isNewStep) history.pushState({ key: crypto.randomUUID() }, "", shown);
  else if (move !== "refresh")
    history.replaceState({ key: crypto.randomUUID(), ...(history.state as object) }, "", shown);
  if (move !== "refresh" && isUnlockedHere()) privateAddresses.set(keyOfStep(), url.href);
  const saved = scrolls.get(keyOfStep()) ?? (history.state as { scroll?: number } | null)?.scroll;
  shownPath = pathOf(url);
  // Before it is drawn, so that a page which scrolls to its caret or its notice has the last word.
  if (move === "push" || move === "replace") scrollTo(0, 0);
  opened();
  if (move === "back" && saved !== undefined) scrollTo(0, saved);
  else if (move !== "refresh" && url.hash) document.getElementById(url.hash.slice(1))?.scrollIntoView();

  if (!owesRefresh) return;
  owesRefresh = false;
  if (!/\/(new|edit)$/.test(url.pathname)) return refresh();
}

function pathOf({ pathname, search }: URL): string {
  return pathname + search;
}

function keyOfStep(): string {
  return (history.state as { key?: string } | null)?.key ?? "";
}
