// What a replica stores, whether in IndexedDB or in memory.
import type { Attachment } from "@/core/diary/entry";
import type { User } from "@/core/diary/user";
import type { Photo } from "@/core/markdown/media-links";
import type { Seal } from "@/core/sealing/records";
import type { FeedChange, FeedKind, FeedRecords } from "@/core/sync/feed";
import type { Row } from "./row";

/** All but the entries, by id. A journal's `seal` is never forgotten, whatever the server later says of it. */
export type Lists = { [Kind in Exclude<FeedKind, "entry">]: Record<string, FeedRecords[Kind]> } & {
  seal: Record<string, Seal>;
};

export interface Meta {
  /** Both are empty for a copy in memory, of which the server keeps no record. */
  replicaId: string;
  /** The age recipient that unsent writing is locked to when the device is wiped. */
  rescueTo: string;
  user: User;
  cursor: string | null;
  /** Whether the first sync has ended. Until then a copy on disk is never shown. */
  isWhole: boolean;
  /** Counts the changes on this device. The lists and each pack have the count at which they last changed. */
  stamp: number;
  listsStamp: number;
  packStamps: number[];
  /** The id of the keyring that a pack is encrypted under, by its number. */
  sealedPacks: Record<number, string>;
  /** The pack that takes the next row, by that id or by `plain`. */
  lastPacks: Record<string, { number: number; rows: number; characters: number }>;
  /** The encrypted rows that have something to send, which is all that a locked device knows of them. */
  sealedUnsent: string[];
  /** The latest of the editors' writes to this device, newest last. */
  receipts: { sitting: string; write: number; version: number }[];
  /** How often the server was found to have lost changes. While the diary is being fetched afresh, `told` is how far the two agree. */
  rewinds: number;
  rewinding?: { told: number; lists: Lists };
  /** A rewinding has ended for the plain entries, and the sealed ones have yet to be looked at. */
  owesSealedCheck?: boolean;
}

/** A photo or a file that the server does not have yet. */
export interface Upload {
  media: Photo | Attachment;
  name: string;
  since: string;
  /** Why the server will not take it. */
  refusal?: string;
}

/** A row, or what is known of an upload, under the key that the keyring of this id gives. */
export interface Encrypted {
  under: string;
  cipher: Uint8Array;
  isUnsent: boolean;
}

/** A change to an entry that cannot be taken in until the device is unlocked. */
export interface Deferred {
  change: FeedChange & { kind: "entry" };
  rewinds: number;
  told?: number;
  /** That of the plain row that it took the place of, which an editor's draft may still count by. */
  version: number;
}

export interface Contents {
  meta: { key: "meta" | "lists"; value: Meta | Lists };
  rows: { key: string; value: Row | Encrypted };
  /** Both as JSON in UTF-8, by the pack's number. */
  cards: { key: number; value: Uint8Array };
  words: { key: number; value: Uint8Array };
  /** By `fileKey` or `boxKey`. */
  files: { key: string; value: Blob };
  /** The small sealed files that are yet to be fetched, by `boxKey`. */
  wanted: { key: string; value: true };
  uploads: { key: string; value: (Upload | Encrypted) & { blob: Blob } };
  /** By `inboxKey`. */
  inbox: { key: string; value: Deferred };
  /** What another app has shared, on its way from the service worker to the editor. */
  shared: { key: string; value: { title: string; text: string; files: File[] } };
}

export type Table = keyof Contents;
export const TABLES: Table[] = [
  "meta",
  "rows",
  "cards",
  "words",
  "files",
  "wanted",
  "uploads",
  "inbox",
  "shared",
];

/** With no value, it deletes. */
export type Change = { [Name in Table]: [Name, Contents[Name]["key"], Contents[Name]["value"]?] }[Table];

export interface Tables {
  create: () => Promise<void>;
  get: <Name extends Table>(
    table: Name,
    keys: Contents[Name]["key"][],
  ) => Promise<(Contents[Name]["value"] | undefined)[]>;
  keys: <Name extends Table>(table: Name) => Promise<Contents[Name]["key"][]>;
  all: <Name extends Table>(table: Name) => Promise<Contents[Name]["value"][]>;
  /** All or nothing. `isStrict` waits for the disk. */
  write: (changes: Change[], isStrict?: boolean) => Promise<void>;
  close: () => void;
}

export function fileKey(id: string, size: "thumbnail" | "large" | "file"): string {
  return `${id} ${size}`;
}

export function boxKey(entryId: string, fileId: string): string {
  return `${entryId} box ${fileId}`;
}

/** What came before the server was restored is kept apart from what came after. */
export function inboxKey(rewinds: number, id: string): string {
  return `${rewinds} ${id}`;
}

export function emptyLists(): Lists {
  return { journal: {}, template: {}, tag: {}, book: {}, keyring: {}, seal: {} };
}
