// What a replica asks of the keys, while it is unlocked. `browser/sealing/` has them, and is loaded only then.
import type { Version } from "@/core/diary/entry";
import type { Page } from "@/core/input/paging";
import type { WhyUnreadable } from "@/core/sealing/box";
import type { Media } from "@/core/sealing/entry-box";
import type { Seal, SealedEntry } from "@/core/sealing/records";
import type { FeedEntry } from "@/core/sync/feed";
import type { Answer } from "../drafts/entry-api";
import type { Row } from "./row";

/** With `why`, the entry is only a stand-in for a box that does not open. */
export interface Opened {
  entry: FeedEntry;
  why?: WhyUnreadable;
}

export interface Vault {
  keyringId: string;
  /** For what the device keeps for itself. */
  cipherKey: CryptoKey;
  open: (record: SealedEntry, seal?: Seal) => Promise<Opened>;
  /** Sends a row's unanswered write, or first moves its entry to where that is meant to go. */
  send: (row: Row) => Promise<Answer>;
  /** Undefined if the server is out of reach. */
  versionsOf: (entry: FeedEntry, cursor: string) => Promise<Page<Version> | undefined>;
  /** The best that the device has with no help from the server. */
  keptCopyOf: (entryId: string, journalId: string, media: Media) => Promise<Blob | undefined>;
  /** For a server that has lost them, or says that a sealed journal is plain. It changes none that it has. */
  putBackKeys: () => Promise<void>;
}
