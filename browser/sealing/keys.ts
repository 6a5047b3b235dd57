// The keys of an unlocked diary. They live in the worker.
import { UnreadableBox, type Key } from "@/core/sealing/box";
import { openEntry } from "@/core/sealing/entry-box";
import { openJournalKey, proofOf, type JournalKey } from "@/core/sealing/keys";
import type { Keyring, Seal, SealedEntry } from "@/core/sealing/records";
import type { Answer as Reply } from "../api/call-api";
import type { Link } from "../replica/link";
import type { Opened } from "../replica/vault";
import { cipherKeyOf } from "./cipher";

export class Keys {
  private readonly journals = new Map<string, Promise<JournalKey>>();

  private constructor(
    readonly link: Link,
    readonly keyringId: string,
    readonly account: Key,
    readonly cipherKey: CryptoKey,
    readonly proof: string,
  ) {}

  static async of(link: Link, keyringId: string, account: Key): Promise<Keys> {
    return new Keys(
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

  async putBackKeys(): Promise<void> {
    const { journal, seal, keyring } = this.link.store.lists;
    const { proof } = this;
    if ((await this.ask<Keyring>("GET", "/keyring")).status === 404)
      await this.ask("PUT", "/keyring", { ...keyring[this.keyringId], version: 0, proof });
    for (const { id, name, color } of Object.values(journal))
      if (seal[id]) await this.ask("PUT", `/journals/${id}/seal`, { key: seal[id].key, name, color, proof });
  }
}
