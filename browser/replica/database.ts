// The device's IndexedDB, which every tab's worker and the service worker share.
import type { Attachment } from "@/core/diary/entry";
import type { User } from "@/core/diary/user";
import type { Photo } from "@/core/markdown/media-links";
import type { FeedKind, FeedRecords } from "@/core/sync/feed";
import { openDB, type DBSchema, type IDBPDatabase } from "idb";
import type { Row } from "./row";

export const DATABASE = "commonplace";

/** All but the entries, by id. */
export type Lists = { [Kind in Exclude<FeedKind, "entry">]: Record<string, FeedRecords[Kind]> };

export interface Meta {
  replicaId: string;
  /** The age recipient that unsent writing is locked to when the device is wiped. */
  rescueTo: string;
  user: User;
  cursor: string | null;
  /** Whether the first sync has ended. Until then the copy is never shown. */
  isWhole: boolean;
  /** Counts the changes on this device. The lists and each pack have the count at which they last changed. */
  stamp: number;
  listsStamp: number;
  packStamps: number[];
  lastPack: { rows: number; characters: number };
  /** The latest of the editors' writes to this device, newest last. */
  receipts: { sitting: string; write: number; version: number }[];
  /** How often the server was found to have lost changes. While the diary is being fetched afresh, `told` is how far the two agree. */
  rewinds: number;
  rewinding?: { told: number; lists: Lists };
}

/** A photo or a file that the server does not have yet. */
export interface Upload {
  media: Photo | Attachment;
  name: string;
  blob: Blob;
  since: string;
  /** Why the server will not take it. */
  refusal?: string;
}

export interface Schema extends DBSchema {
  meta: { key: "meta" | "lists"; value: Meta | Lists };
  rows: { key: string; value: Row };
  /** Both as JSON in UTF-8, by the pack's number. */
  cards: { key: number; value: Uint8Array };
  words: { key: number; value: Uint8Array };
  /** By `fileKey`. */
  files: { key: string; value: Blob };
  uploads: { key: string; value: Upload };
  /** What another app has shared, on its way from the service worker to the editor. */
  shared: { key: string; value: { title: string; text: string; files: File[] } };
}

export type Database = IDBPDatabase<Schema>;

/** The copy has been wiped or evicted, or was never made. */
export class NoReplica extends Error {
  override name = "NoReplica";
}

export function fileKey(id: string, size: "thumbnail" | "large" | "file"): string {
  return `${id} ${size}`;
}

export class Connection {
  private opening?: Promise<Database>;

  constructor(private readonly name = DATABASE) {}

  async create(): Promise<void> {
    await (this.opening = this.open(true));
  }

  /** A browser may close a background tab's connection, so work that fails on one is tried again on another. */
  async run<T>(work: (database: Database) => Promise<T>): Promise<T> {
    for (let tries = 1; ; tries++) {
      try {
        return await work(await (this.opening ??= this.open(false)));
      } catch (error) {
        const isLost = error instanceof DOMException && /^(InvalidState|Unknown)Error$/.test(error.name);
        if (isLost || error instanceof NoReplica) this.close();
        if (!isLost || tries > 1) throw error;
      }
    }
  }

  close(): void {
    this.opening?.then((database) => database.close()).catch(() => undefined);
    this.opening = undefined;
  }

  private async open(mayCreate: boolean): Promise<Database> {
    const found = { nothing: false };
    try {
      return await openDB<Schema>(this.name, 1, {
        upgrade(database, _from, _to, upgrading) {
          // Merely looking must not bring back a database that was wiped.
          if ((found.nothing = !mayCreate)) {
            upgrading.done.catch(() => undefined);
            upgrading.abort();
          } else
            for (const store of ["meta", "rows", "cards", "words", "files", "uploads", "shared"] as const)
              database.createObjectStore(store);
        },
        blocking: () => this.close(),
        terminated: () => this.close(),
      });
    } catch (error) {
      this.opening = undefined;
      throw found.nothing ? new NoReplica() : error;
    }
  }
}
