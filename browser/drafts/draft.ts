import { losesMuch, replacedLength } from "@/core/writing/deleted-text";
import type { Overlap } from "@/core/writing/merging/merge-text";
import { mergeWriting } from "@/core/writing/merging/merge-writing";
import { isBlank, isSameWriting, writingOf, type Writing } from "@/core/writing/writing";

export type StoredEntry = Writing & { version: number; sitting: string | null };

/** One sitting's text, with all it takes to save it later, from any page. */
export interface Draft {
  userId: string;
  entryId: string;
  sitting: string;
  /** What the text grew from. Version 0 is an entry that the server is not known to have. */
  base: Writing;
  version: number;
  writing: Writing;
  /** Texts that were wiped before they were saved. They are sent first, so that the history has them. */
  wiped: Writing[];
  /** How many writes were sent, and the last one if its reply never came. */
  writes: number;
  unanswered?: Writing;
}

/** Less than this is a slip of the fingers, and not worth an entry or a version. */
const LEAST_WIPE = 10;
const MOST_WIPES = 5;

export function isUnsaved({ base, version, writing, wiped, unanswered }: Draft): boolean {
  if (unanswered || wiped.length > 0) return true;
  return !(version === 0 && isBlank(writing)) && !isSameWriting(base, writing);
}

/** A blank has nothing to recover, and would only hide the stored text. */
export function isWorthKeeping(draft: Draft): boolean {
  return isUnsaved(draft) && ![draft.writing, ...draft.wiped].every(isBlank);
}

export function edited(draft: Draft, writing: Writing, mostWipes = MOST_WIPES): Draft {
  const before = draft.writing;
  const wipesUnsaved =
    losesMuch(before.content, writing.content) &&
    replacedLength(before.content, writing.content) >= LEAST_WIPE &&
    before.content !== draft.base.content;
  const wiped = wipesUnsaved ? [...draft.wiped, before].slice(-mostWipes) : draft.wiped;
  // They follow the entry, or one could reach a plain journal after the entry has gone to a sealed one.
  const { journalId } = writing;
  return {
    ...draft,
    writing,
    wiped: journalId === before.journalId ? wiped : wiped.map((text) => ({ ...text, journalId })),
  };
}

/** The unanswered write turns out to have made this version. */
export function landed(draft: Draft, version: number): Draft {
  const base = draft.unanswered ?? draft.base;
  return {
    ...draft,
    base,
    version,
    unanswered: undefined,
    wiped: draft.wiped.filter((text) => !isSameWriting(text, base)),
  };
}

/** The unanswered write did not land. A wiped text that is refused must not stand in the way of the present one. */
export function turnedDown(draft: Draft, isRefused: boolean): Draft {
  const isIt = (text: Writing): boolean => isRefused && isSameWriting(text, draft.unanswered ?? draft.base);
  return { ...draft, unanswered: undefined, wiped: draft.wiped.filter((text) => !isIt(text)) };
}

/** Makes a stored version the new base, with its changes merged in. */
export function rebased(draft: Draft, stored: StoredEntry): { draft: Draft; overlaps: Overlap[] } {
  const moved = { ...draft, base: writingOf(stored), version: stored.version, unanswered: undefined };
  // Our own write holds nothing that our text has not since gone past, and nor does a server restored from a backup.
  if (stored.sitting === draft.sitting || stored.version < draft.version)
    return { draft: moved, overlaps: [] };
  const { writing, overlaps } = mergeWriting(draft.base, draft.writing, stored);
  const wiped = draft.wiped.map((text) => mergeWriting(draft.base, text, stored).writing);
  return { draft: { ...moved, writing, wiped }, overlaps };
}
