// What a row looks like to the screens: its entry with the unsent changes laid over it, and the card that lists go by.
import type { UnsentEntry } from "@/browser/device/state";
import { derive, readContent } from "@/core/diary/derive";
import type { Entry, Place } from "@/core/diary/entry";
import type { EntryKey } from "@/core/diary/order";
import { bookIdsIn, ATTACHMENT_PATH, captionsIn, idsIn, PHOTO_PATH } from "@/core/markdown/media-links";
import { termLineOf } from "@/core/search/terms";
import type { FeedEntry } from "@/core/sync/feed";
import { truncate } from "@/core/text/plain";
import { keyOf } from "@/core/text/tags";
import { isAfterMidnight } from "@/core/time/date-arithmetic";
import type { Writing } from "@/core/writing/writing";
import { compare } from "./collections";
import { deletedAtOf, isUnsent, type Row } from "./row";

/** All of these are in memory, so each leaves out what is empty. */
export interface Card {
  id: string;
  date: string;
  /** Sorts as the `EntryKey` does. */
  key: string;
  journalId: string;
  words: number;
  mood?: string;
  starred?: true;
  tags?: string[];
  place?: Place;
  photos?: { id: string; width: number; height: number; caption: string }[];
  files?: string[];
  /** The entries and books that it links to. */
  links?: string[];
  deletedAt?: string;
  unsent?: UnsentEntry;
  overlaps?: Row["overlaps"];
  isAwaited?: true;
  seen?: number;
  /** It is kept encrypted here, and with `isBoxed` on the server too. */
  isSealed?: true;
  isBoxed?: true;
  unreadable?: Row["unreadable"];
}

export function sortKeyOf([date, afterMidnight, time, createdAt, id]: EntryKey): string {
  return `${date}${Number(afterMidnight)}${time}${createdAt}${id}`;
}

export function entryKeyOf({ key, date, id }: Card): EntryKey {
  return [date, key[10] === "1", key.slice(11, 16), key.slice(16, -id.length), id];
}

export function entryIn(row: Row): Entry | undefined {
  const shown = row.shown ?? row.stored;
  if (!shown) return undefined;
  const entry = {
    ...shown,
    version: row.version,
    sitting: row.sitting,
    createdAt: new Date(shown.createdAt),
    updatedAt: new Date(shown.updatedAt),
  };
  for (const part of ["deletedAt", "sealed"]) Reflect.deleteProperty(entry, part);
  return entry;
}

function byTerms(one: string, other: string): number {
  const [a, b] = [one, other].map((name) => `${termLineOf(name)}\0${keyOf(name)}`) as [string, string];
  return compare(a, b);
}

/** Undefined if nothing is left of the entry. */
export function show(before: Row, dayEndsAt: number): { row: Row; card: Card; words: string } | undefined {
  const base = before.draft ? overlaid(before, before.draft.writing, dayEndsAt) : before.stored;
  if (!base) return undefined;
  const derived = derive(base, readContent(base.content));
  // A box holds nothing that follows from its text.
  const entry =
    (before.draft ?? base.sealed)
      ? {
          ...base,
          wordCount: derived.columns.wordCount,
          tags: derived.tags.map(({ name }) => name).sort(byTerms),
        }
      : base;
  const { id, date, afterMidnight, time, createdAt, journalId, mood, starred, tags, place, content } = entry;

  const has = new Set(
    [...(before.stored?.photos ?? []), ...(before.stored?.attachments ?? [])].map((one) => one.id),
  );
  const media = before.media?.filter(
    (one, at, all) =>
      all.findIndex(({ id }) => id === one.id) === at &&
      !has.has(one.id) &&
      (before.draft ?? content.includes(one.id)),
  );
  const shown = media?.length && !before.draft ? { ...entry, ...mediaFor(before, content) } : entry;
  const unsentSince = isUnsent(before) ? (before.unsentSince ?? new Date().toISOString()) : undefined;
  const { excerpt } = derived.columns;
  const stored = base.sealed && !before.draft ? entry : before.stored;
  const row = { ...before, stored, media, unsentSince, excerpt, shown: shown === stored ? undefined : shown };

  const captions = captionsIn(content);
  const some = <T>(items: T[] | undefined): T[] | undefined => (items?.length ? items : undefined);
  const heading = truncate(entry.title || (excerpt.split("\n")[0] ?? ""), 70);
  const card: Card = {
    ...{
      id,
      date,
      journalId,
      key: sortKeyOf([date, afterMidnight, time, createdAt, id]),
      words: entry.wordCount ?? 0,
    },
    mood: mood ?? undefined,
    starred: starred || undefined,
    tags: some(tags),
    place: place ?? undefined,
    photos: some(
      shown.photos.map(({ id, width, height }) => ({ id, width, height, caption: captions.get(id) ?? "" })),
    ),
    files: some(shown.attachments.map((file) => file.id)),
    links: some([...idsIn(content, "/entries/").filter((target) => target !== id), ...bookIdsIn(content)]),
    deletedAt: deletedAtOf(row) ?? undefined,
    unsent: unsentSince
      ? {
          id,
          date,
          heading,
          since: unsentSince,
          hold: row.hold,
          awaitsKey: row.awaitsKey,
          isNew: !row.stored,
          isTrashed: Boolean(row.trashedAt),
        }
      : undefined,
    overlaps: some(row.overlaps),
    isAwaited: row.isAwaited || undefined,
    seen: row.seen,
    isBoxed: row.stored?.sealed && true,
    unreadable: row.unreadable,
  };
  return { row, card, words: derived.words + derived.tagWords };
}

export function overlaid(row: Row, writing: Writing, dayEndsAt: number): FeedEntry {
  const earlier = row.stored ?? row.shown;
  const now = new Date().toISOString();
  return {
    ...{
      id: row.id,
      details: null,
      createdAt: now,
      version: 0,
      sitting: null,
      deletedAt: null,
      tags: [],
      wordCount: 0,
    },
    ...earlier,
    ...writing,
    ...mediaFor(row, writing.content),
    place: writing.place === undefined ? (earlier?.place ?? null) : writing.place,
    afterMidnight:
      earlier?.time === writing.time ? earlier.afterMidnight : isAfterMidnight(writing.time, dayEndsAt),
    updatedAt: now,
  };
}

/** Those that this text shows, in its order, and then those that were under the stored text. */
function mediaFor({ stored, media = [] }: Row, content: string): Pick<Entry, "photos" | "attachments"> {
  const known = [...media, ...(stored?.photos ?? []), ...(stored?.attachments ?? [])];
  const under = known.filter((one) => !media.includes(one) && !stored?.content.includes(one.id));
  known.unshift(...(stored?.sealed?.removed ?? []));
  const ids = new Set([
    ...idsIn(content, PHOTO_PATH),
    ...idsIn(content, ATTACHMENT_PATH),
    ...under.map(({ id }) => id),
  ]);
  const held = [...ids].flatMap((id) => known.findLast((one) => one.id === id) ?? []);
  return { photos: held.filter((one) => "width" in one), attachments: held.filter((one) => "name" in one) };
}
