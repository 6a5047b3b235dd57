// One entry on the device: what the server has, and what is still to be sent. Every function here is pure.
import type { Attachment } from "@/core/diary/entry";
import type { Photo } from "@/core/markdown/media-links";
import type { WhyUnreadable } from "@/core/sealing/box";
import type { FeedEntry } from "@/core/sync/feed";
import type { Overlap } from "@/core/writing/merging/merge-text";
import { mergeWriting } from "@/core/writing/merging/merge-writing";
import { isSameWriting, writingOf, type Writing } from "@/core/writing/writing";
import { edited, isUnsaved, type Draft } from "../drafts/draft";

/** One draft may last through weeks of sittings, and has more room than an editor's. */
const MOST_WIPES = 200;

/** Why a draft waits for its writer. `lost` is one that the server once had. */
export type Hold = { kind: "deleted" | "lost" } | { kind: "refused"; message: string };

interface Seals {
  seal: Record<string, object>;
}

export interface Row {
  id: string;
  /** As the server last had it, and the revision at which the feed said so. */
  stored: FeedEntry | null;
  revision: number;
  /** The server has acknowledged a write that the feed has yet to bring. */
  isAwaited?: boolean;
  /** Its `Meta.rewinds` when the feed last brought it. */
  seen?: number;
  /** It has been sealed elsewhere, and what is unsent of it waits until the device is unlocked. */
  awaitsKey?: boolean;
  /** The server's box does not open. `stored` is then the last copy that did, or with none a stand-in. */
  unreadable?: { why: WhyUnreadable; hasCopy: boolean };

  // The outbox, in the order that it is sent in.
  restores?: boolean;
  draft?: Draft;
  trashedAt?: string;
  unsentSince?: string;
  hold?: Hold;
  /** It outlasts each draft, since a sitting's writes must never share a number. */
  writes: number;
  /** Those that were added here, or that the server has lost. */
  media?: (Photo | Attachment)[];
  /** From merges that nobody was there to see. */
  overlaps?: Overlap[];

  /** To an editor, the device is a server with versions of its own. */
  version: number;
  sitting: string | null;
  /** What follows from all that, which `shown.ts` works out. */
  shown?: FeedEntry;
  excerpt: string;
  pack?: number;
}

export function emptyRow(id: string): Row {
  return { id, stored: null, revision: 0, writes: 0, version: 0, sitting: null, excerpt: "" };
}

export function writingIn({ draft, stored }: Row): Writing | undefined {
  return draft?.writing ?? (stored ? writingOf(stored) : undefined);
}

/** With those that only a sealed entry's history shows. */
export function mediaOf({ photos, attachments, sealed }: FeedEntry): (Photo | Attachment)[] {
  return [...photos, ...attachments, ...(sealed?.removed ?? [])];
}

export function isUnsent({ draft, restores, trashedAt }: Row): boolean {
  return Boolean(draft ?? restores ?? trashedAt);
}

/** Whether any of its text belongs in a sealed journal. */
export function isSealedRow({ stored, draft }: Row, { seal }: Seals): boolean {
  return Boolean(stored?.sealed ?? (draft && (seal[draft.writing.journalId] ?? seal[draft.base.journalId])));
}

/** What was written under a seal stays under it through any merge. Only its writer, who is warned, takes it out. */
export function keptSealed(own: Writing, merged: Writing, { seal }: Seals): Writing {
  return seal[own.journalId] && !seal[merged.journalId] ? { ...merged, journalId: own.journalId } : merged;
}

/** Unsent writing keeps an entry in sight, even if it was deleted elsewhere. */
export function deletedAtOf(row: Row): string | null {
  return row.trashedAt ?? (row.draft || row.restores ? null : (row.stored?.deletedAt ?? null));
}

export function written(row: Row, userId: string, writing: Writing, sitting: string): Row {
  const draft = row.draft ?? draftOf(row, userId, writingIn(row) ?? blankLike(writing), sitting);
  const hold = row.hold?.kind === "refused" ? undefined : row.hold;
  return withDraft({ ...row, hold, version: row.version + 1, sitting }, edited(draft, writing, MOST_WIPES));
}

/** A draft that has nothing left to send goes. */
export function withDraft(row: Row, draft: Draft | undefined): Row {
  const kept = draft && isUnsaved(draft) ? draft : undefined;
  return { ...row, draft: kept, hold: kept && row.hold, writes: Math.max(row.writes, draft?.writes ?? 0) };
}

/** For any change but an editor's own: if the writing differs, an open editor must merge it in. */
export function versioned(before: Row, after: Row): Row {
  const [was, is] = [writingIn(before), writingIn(after)];
  if (!is || (was && isSameWriting(was, is))) return after;
  const version = Math.max(before.version + 1, after.stored?.version ?? 0);
  return { ...after, version, sitting: was ? null : (after.stored?.sitting ?? null) };
}

/** The server has lost what this device had of an entry, and now has `found` or nothing. Both are kept. */
export function lost(row: Row, userId: string, found: FeedEntry | null): Row {
  const { stored } = row;
  const ours = writingIn(row);
  if (!ours || (found && isSameWriting(ours, found))) return withDraft({ ...row, stored: found }, undefined);

  const base = found ? writingOf(found) : blankLike(ours);
  // Nothing says what the two grew from, so where they differ both texts stay.
  const hasMovedOn = found && stored && found.updatedAt > stored.updatedAt && !isSameWriting(found, stored);
  const { writing, overlaps } = hasMovedOn
    ? mergeWriting(blankLike(base), ours, base)
    : { writing: ours, overlaps: [] };
  const draft = {
    ...draftOf({ ...row, stored: found }, userId, base, crypto.randomUUID()),
    writing,
    wiped: row.draft?.wiped ?? [],
  };
  return withDraft(
    {
      ...row,
      stored: found,
      trashedAt: deletedAtOf(row) ?? undefined,
      restores: found?.deletedAt ? true : undefined,
      media: [...(row.media ?? []), ...(stored ? mediaOf(stored) : [])],
      overlaps: [...(row.overlaps ?? []), ...overlaps],
      hold: row.draft ? row.hold : { kind: "lost" },
    },
    draft,
  );
}

/** For an entry that the server does not have, and is to be sent whole. */
export function anew(row: Row, userId: string): Row {
  const writing = writingIn(row);
  if (!writing) return row;
  const draft = draftOf({ ...row, stored: null }, userId, blankLike(writing), crypto.randomUUID());
  return {
    ...row,
    stored: null,
    restores: undefined,
    draft: { ...draft, writing, wiped: row.draft?.wiped ?? [] },
  };
}

function draftOf({ id, stored, writes }: Row, userId: string, base: Writing, sitting: string): Draft {
  return {
    userId,
    entryId: id,
    sitting,
    base,
    version: stored?.version ?? 0,
    writing: base,
    wiped: [],
    writes,
  };
}

function blankLike(writing: Writing): Writing {
  return { ...writing, title: "", content: "", mood: null, pickedTags: [] };
}
