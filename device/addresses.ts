// Which addresses the shell draws just now, and how much of one the browser may see.
import { FROM_SERVER, isShellAddress, SEALING_PATH, UNLOCK_PATH } from "@/browser/device/addresses";
import { isUnlockedHere } from "@/browser/sealing/unlocked";
import { currentState } from "./client";

/** They say nothing of what an entry holds. */
const PUBLIC_PARAMETERS = ["id", "journal", "select"];
/** With the keys in hand, these are done in the browser too. */
const WHILE_UNLOCKED = ["/import", "/export", "/export/book"];

/** A copy in memory has only the keys until it is unlocked. */
export function isDrawnHere(url: URL): boolean {
  if (isUnlockedHere() && WHILE_UNLOCKED.includes(url.pathname)) return !url.searchParams.has(FROM_SERVER);
  const isShown =
    isUnlockedHere() || !currentState().isInMemory || [UNLOCK_PATH, SEALING_PATH].includes(url.pathname);
  return isShown && isShellAddress(url);
}

/** While it is unlocked, no search, tag, place or date goes into the browser's history. */
export function publicPartOf(url: URL): URL {
  if (!isUnlockedHere()) return url;
  const query = [...url.searchParams].filter(([name]) => PUBLIC_PARAMETERS.includes(name));
  return new URL(
    query.length > 0 ? `${url.pathname}?${String(new URLSearchParams(query))}` : url.pathname,
    url.origin,
  );
}
