// The keys of an unlocked diary, and all that the replica asks of them. It lives in the worker.
import type { Version } from "@/core/diary/entry";
import type { Page } from "@/core/input/paging";
import { UnreadableBox, type Key, type WhyUnreadable } from "@/core/sealing/box";
import { openEntry, type Media } from "@/core/sealing/entry-box";
import { openJournalKey, proofOf, type JournalKey } from "@/core/sealing/keys";
import type { Keyring, Seal, SealedEntry } from "@/core/sealing/records";
import type { FeedEntry } from "@/core/sync/feed";
import type { Call, Answer as Reply } from "../api/call-api";
import type { Answer } from "../drafts/entry-api";
import type { Row } from "../replica/row";
import type { Store } from "../replica/store";
import { cipherKeyOf } from "./cipher";
import { keptCopyOf } from "./files";
import { sendRow } from "./send";
import { sealedVersionsOf } from "./sources";

/** With `why`, the entry is only a stand-in for a box that does not open. */
export interface Opened {
  entry: FeedEntry;
  why?: WhyUnreadable;
}

export interface Link {
  store: Store;
  call: Call;
  fetch: typeof fetch;
}

export class Vault {
  private readonly journals = new Map<string, Promise<JournalKey>>();

  private constructor(
    readonly link: Link,
    readonly keyringId: string,
    readonly account: Key,
    /** For what the device keeps for itself. */
    readonly cipherKey: CryptoKey,
    readonly proof: string,
  ) {}

  static async of(link: Link, keyringId: string, account: Key): Promise<Vault> {
    return new Vault(
      link,
      keyringId,
      account,
      await cipherKeyOf(await account.derive("device")),
      await proofOf(account),
    );
  }

  ask<T>(method: string, path: string, data?: object): Promise<Reply<T>> {
    return this.link.call(this.link.store.meta.user.userId, method, path, data);
  }

  /** It rejects with `UnreadableBox` if the journal's key is not there, or does not open. */
  keyOf(journalId: string, seal = this.link.store.lists.seal[journalId]): Promise<JournalKey> {
    if (!seal) return Promise.reject(new UnreadableBox("damaged"));
    if (!this.journals.has(journalId)) this.journals.set(journalId, openJournalKey(this.account, seal.key));
    return this.journals.get(journalId) as Promise<JournalKey>;
  }

  async open(record: SealedEntry, seal?: Seal): Promise<Opened> {
    const { id, journalId, version, sitting, deletedAt, createdAt, updatedAt } = record;
    const outside = { id, journalId, version, sitting, deletedAt, tags: [], wordCount: 0 };
    try {
      const { removed, ...inside } = await openEntry(await this.keyOf(journalId, seal), record);
      return { entry: { ...inside, ...outside, sealed: { removed } } };
    } catch (error) {
      const entry = {
        ...{
          ...outside,
          title: "Unreadable entry",
          content: "",
          createdAt,
          updatedAt,
          sealed: { removed: [] },
        },
        ...{
          date: createdAt.slice(0, 10),
          time: createdAt.slice(11, 16),
          timeZone: "UTC",
          afterMidnight: false,
        },
        ...{
          mood: null,
          starred: false,
          place: null,
          details: null,
          pickedTags: [],
          photos: [],
          attachments: [],
        },
      };
      return { entry, why: error instanceof UnreadableBox ? error.why : "damaged" };
    }
  }

  /** Sends a row's unanswered write, or first moves its entry to where that is meant to go. */
  send(row: Row): Promise<Answer> {
    return sendRow(this, row);
  }

  /** Undefined if the server is out of reach. */
  versionsOf(entry: FeedEntry, cursor: string): Promise<Page<Version> | undefined> {
    return sealedVersionsOf(this, entry, cursor);
  }

  keptCopyOf(entryId: string, journalId: string, media: Media): Promise<Blob | undefined> {
    return keptCopyOf(this, entryId, journalId, media);
  }

  /** For a server that has lost them, or says that a sealed journal is plain. It changes none that it has. */
  async putBackKeys(): Promise<void> {
    const { journal, seal, keyring } = this.link.store.lists;
    const { proof } = this;
    if ((await this.ask<Keyring>("GET", "/keyring")).status === 404)
      await this.ask("PUT", "/keyring", { ...keyring[this.keyringId], version: 0, proof });
    for (const { id, name, color } of Object.values(journal))
      if (seal[id]) await this.ask("PUT", `/journals/${id}/seal`, { key: seal[id].key, name, color, proof });
  }
}
