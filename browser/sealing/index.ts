// What a page asks of its worker about sealing. The worker loads this only when it is first asked.
import type { SealingState } from "@/browser/device/state";
import { Key } from "@/core/sealing/box";
import {
  newJournalKey,
  newKeyring,
  openKeyring,
  proofOf,
  underPassphrase,
  type WhyLocked,
} from "@/core/sealing/keys";
import type { Keyring, Passkey } from "@/core/sealing/records";
import type { Answer } from "../api/call-api";
import type { ExportOrder } from "../exports/order";
import type { Replica } from "../replica";
import { NeedsNetwork } from "../replica/history";
import { takeInbox } from "../replica/pull";
import type { ImportOrder, ImportReport } from "./import-report";
import { Keys } from "./keys";
import { mediaAt } from "./media-at";
import { sealPlainEntries } from "./seal-journal";
import { vaultOf } from "./vault";

/** From `device/importer`. */
const IMPORTER = "/shell/importer.js";

interface Importer {
  importSealed: (
    keys: Keys,
    order: ImportOrder,
    onProgress: (share: number) => void,
  ) => Promise<ImportReport>;
}

type Work = NonNullable<SealingState["work"]>;

const PROGRESS_EVERY_MS = 100;

export class Sealing {
  /** Set up, and not stored until its recovery key has been given back. */
  private pending?: { account: Key; keyring: Keyring };
  private opened?: Keys;
  private sealing?: Promise<void>;
  private readonly refusals: Record<string, string> = {};

  constructor(private readonly replica: Replica) {}

  /** Gives the recovery key. */
  async begin(passphrase: string): Promise<string> {
    const account = await Key.generate();
    this.pending = { account, keyring: await newKeyring(account, passphrase) };
    return account.secret;
  }

  /** A 409 is another device's having been first. */
  async finish(): Promise<Answer<Keyring>> {
    if (!this.pending) throw new Error("Setting up has not begun.");
    const { account, keyring } = this.pending;
    const answer = await this.ask<Keyring>("PUT", "/keyring", { ...keyring, proof: await proofOf(account) });
    // The reply to an earlier try may have been lost.
    const value = answer.value ?? (answer.current?.id === keyring.id ? answer.current : undefined);
    await this.replica.sync();
    if (value) await this.open(value, account);
    return { ...answer, value };
  }

  /** `typed` is the passphrase or the recovery key. Gives why that did not work. */
  async unlock(typed: string): Promise<WhyLocked | undefined> {
    const { keyring } = this.replica.state().sealing;
    if (!keyring) return "damaged";
    const account = await openKeyring(keyring, typed);
    if (typeof account !== "string") return this.open(keyring, account);
    if (account !== "wrong") return account;
    // It may have been changed on another device.
    await this.replica.sync();
    return this.replica.state().sealing.keyring?.key === keyring.key ? account : this.unlock(typed);
  }

  /** For the other tabs, a passkey and staying unlocked. */
  accountKey(): string {
    return this.keys.account.secret;
  }

  /** It cannot be read out of its object. */
  cipherKey(): CryptoKey {
    return this.keys.cipherKey;
  }

  async changePassphrase(passphrase: string): Promise<Answer<Keyring>> {
    const key = await underPassphrase(this.keys.account, passphrase);
    return this.changeKeyring((keyring) => ({ ...keyring, key }));
  }

  addPasskey(passkey: Passkey): Promise<Answer<Keyring>> {
    return this.changeKeyring((keyring) => ({ ...keyring, passkeys: [...keyring.passkeys, passkey] }));
  }

  removePasskey(identity: string): Promise<Answer<Keyring>> {
    return this.changeKeyring((keyring) => ({
      ...keyring,
      passkeys: keyring.passkeys.filter((one) => one.identity !== identity),
    }));
  }

  /** Its entries follow in the background. */
  async sealJournal(id: string): Promise<Answer<unknown>> {
    const { account, proof } = this.keys;
    const answer = await this.ask("PUT", `/journals/${id}/seal`, {
      key: await newJournalKey(account, id),
      proof,
    });
    await this.replica.sync();
    return answer;
  }

  /** Resolves when no plain entry is left in a sealed journal, or none that can be sealed just now. */
  sealWhatIsLeft(): Promise<void> {
    const { store } = this.replica;
    const left = new Set(
      [...store.cards.values()].flatMap(({ id, journalId, isSealed }) =>
        !isSealed && store.lists.journal[journalId]?.seal && !(id in this.refusals) ? journalId : [],
      ),
    );
    if (left.size === 0) return this.sealing ?? Promise.resolve();
    const sealing = async (onProgress: (done: number, total: number) => void): Promise<void> => {
      for (const id of left) await sealPlainEntries(this.keys, id, this.refusals, onProgress);
      await this.replica.sync();
      this.replica.noteSealing({ unsealable: { ...this.refusals } });
    };
    return (this.sealing ??= store
      .lock("seal", () => this.working("sealing", sealing))
      .finally(() => (this.sealing = undefined)));
  }

  trySealingAgain(): Promise<void> {
    for (const id of Object.keys(this.refusals)) Reflect.deleteProperty(this.refusals, id);
    return this.sealWhatIsLeft();
  }

  async import(order: ImportOrder): Promise<ImportReport> {
    // What is here already is known only of a copy that is up to date.
    if ((await this.replica.sync()) !== "synced")
      return { ids: [], duplicates: 0, warnings: [], error: "This needs the server, which is out of reach." };
    const { importSealed } = (await import(IMPORTER)) as Importer;
    const report = await this.working("importing", (onProgress) =>
      importSealed(this.keys, order, (share) => onProgress(Math.floor(100 * share), 100)),
    );
    await this.replica.sync();
    return report;
  }

  /** While it is locked, it leaves the sealed entries out. */
  async export(order: ExportOrder): Promise<File> {
    const { link, store } = this.replica;
    if (!store.meta.isWhole) throw new NeedsNetwork();
    await takeInbox(store, false, () => undefined);
    const { exportDiary } = await import("../exports");
    return this.working("exporting", (onProgress) => exportDiary(link, this.opened, order, onProgress));
  }

  erase(id: string): Promise<Answer<unknown>> {
    return this.ask("POST", `/sealed/entries/${id}/erase`, { proof: this.keys.proof });
  }

  mediaAt(address: string): Promise<File | undefined> {
    return mediaAt(this.keys, address);
  }

  /** For work that locking would cut short, and that pages show the progress of. */
  private async working<T>(
    what: Work["what"],
    work: (onProgress: (done: number, total: number) => void) => Promise<T>,
  ): Promise<T> {
    let toldAt = 0;
    const onProgress = (done: number, total: number): void => {
      if (Date.now() - toldAt < PROGRESS_EVERY_MS) return;
      toldAt = Date.now();
      this.replica.noteSealing({ work: { what, done, total } });
    };
    onProgress(0, 0);
    return work(onProgress).finally(() => this.replica.noteSealing({ work: undefined }));
  }

  private get keys(): Keys {
    if (!this.opened) throw Object.assign(new Error("It is locked."), { name: "Locked" });
    return this.opened;
  }

  private async open({ id }: Keyring, account: Key): Promise<undefined> {
    const { replica } = this;
    const keys = await Keys.of(replica.link, id, account);
    if (this.opened) return;
    this.opened = keys;
    replica.afterSync = () => void this.sealWhatIsLeft().catch(() => undefined);
    await replica.unlock(vaultOf(keys));
  }

  /** Another device's change to it is kept. */
  private async changeKeyring(change: (keyring: Keyring) => Keyring): Promise<Answer<Keyring>> {
    const { keyringId, proof } = this.keys;
    const put = (keyring: Keyring): Promise<Answer<Keyring>> =>
      this.ask("PUT", "/keyring", { ...change(keyring), proof });
    const first = await put(this.replica.store.lists.keyring[keyringId] as Keyring);
    const answer = first.current?.id === keyringId ? await put(first.current) : first;
    await this.replica.sync();
    return answer;
  }

  private ask<T>(method: string, path: string, data?: object): Promise<Answer<T>> {
    return this.replica.link.call(this.replica.store.meta.user.userId, method, path, data);
  }
}
