// What the server tells a device that keeps the diary.
import type { Attachment, Entry } from "../diary/entry";
import type { Journal } from "../diary/journal";
import type { Label } from "../diary/label";
import type { Template } from "../diary/template";
import type { User } from "../diary/user";
import type { Photo } from "../markdown/media-links";
import type { Keyring, SealedEntry } from "../sealing/records";

/** An entry as JSON has it, in the trash or not. */
export interface FeedEntry extends Omit<Entry, "createdAt" | "updatedAt"> {
  createdAt: string;
  updatedAt: string;
  deletedAt: string | null;
  /** Only on a device, for one that the server has as a box. */
  sealed?: { removed: (Photo | Attachment)[] };
}

export interface FeedRecords {
  /** One id has one line in the feed, whichever way the entry is kept. */
  entry: FeedEntry | SealedEntry;
  keyring: Keyring;
  journal: Journal;
  template: Template;
  tag: Label & { bookCount: number };
  /** Only what an entry that quotes it needs. */
  book: { id: string; title: string };
}

export const FEED_KINDS = ["entry", "journal", "template", "tag", "book", "keyring"] as const;
export type FeedKind = (typeof FEED_KINDS)[number];

/** The record as it is now, or null if it is gone. */
export type FeedChange = {
  [Kind in FeedKind]: { kind: Kind; id: string; revision: number; record: FeedRecords[Kind] | null };
}[FeedKind];

export interface FeedPage {
  changes: FeedChange[];
  /** To ask with next time. */
  cursor: string | null;
  more: boolean;
  /** How many changes are yet to come. */
  left: number;
  user: User;
}
