// What a page asks of its worker about sealing. The worker loads this only when it is first asked.
import { mediaKindOf } from "@/core/markdown/media-links";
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
import type { Replica } from "../replica";
import { fileOfUpload, listUploads } from "../replica/uploads";
import { sealedCopies, sealedHolderOf } from "./files";
import type { ImportOrder, ImportReport } from "./import-report";
import { sealPlainEntries } from "./seal-journal";
import { Vault } from "./vault";

/** From `device/importer`. */
const IMPORTER = "/shell/importer.js";

interface Importer {
  importSealed: (
    vault: Vault,
    order: ImportOrder,
    onProgress: (share: number) => void,
  ) => Promise<ImportReport>;
}

export class Sealing {
  /** Set up, and not stored until its recovery key has been given back. */
  private pending?: { account: Key; keyring: Keyring };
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
    return this.vault.account.secret;
  }

  /** It cannot be read out of its object. */
  cipherKey(): CryptoKey {
    return this.vault.cipherKey;
  }

  async changePassphrase(passphrase: string): Promise<Answer<Keyring>> {
    const key = await underPassphrase(this.vault.account, passphrase);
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
    const { account, proof } = this.vault;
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
      for (const id of left) await sealPlainEntries(this.vault, id, this.refusals, onProgress);
      await this.replica.sync();
      this.replica.noteSealing({ unsealable: { ...this.refusals } });
    };
    return (this.sealing ??= store
      .lock("seal", () => this.replica.working("sealing", sealing))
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
    const report = await this.replica.working("importing", (onProgress) =>
      importSealed(this.vault, order, (share) => onProgress(Math.floor(100 * share), 100)),
    );
    await this.replica.sync();
    return report;
  }

  erase(id: string): Promise<Answer<unknown>> {
    return this.ask("POST", `/sealed/entries/${id}/erase`, { proof: this.vault.proof });
  }

  /** What stands behind a photo's or a file's address, unless that is for the server to answer. */
  async mediaAt(address: string): Promise<File | undefined> {
    const [path = "", query] = address.split("?");
    const [id, { store }] = [path.slice(-36), this.replica];
    const [upload] = await listUploads(store, [id]);
    const waiting = upload?.isSealed && (await fileOfUpload(store, id));
    if (upload && waiting) return new File([waiting], upload.name, { type: waiting.type });

    const { entry, media } = (await sealedHolderOf(this.vault, id)) ?? {};
    if (!entry || !media) return undefined;
    const size =
      mediaKindOf(path) === "photo" ? (new URLSearchParams(query).get("size") ?? "large") : "original";
    const copyOf = sealedCopies(this.vault, entry);
    const file =
      (size === "large" || size === "thumbnail" ? await copyOf(media, size) : null) ??
      (await copyOf(media, "original"));
    return file
      ? new File([file], "name" in media ? media.name : `photo.${file.type.slice(6)}`, { type: file.type })
      : undefined;
  }

  private get vault(): Vault {
    const { vault } = this.replica.store;
    if (!vault) throw Object.assign(new Error("It is locked."), { name: "Locked" });
    return vault;
  }

  private async open({ id }: Keyring, account: Key): Promise<undefined> {
    const { replica } = this;
    if (replica.store.vault) return;
    replica.afterSync = () => void this.sealWhatIsLeft().catch(() => undefined);
    await replica.unlock(await Vault.of(replica.link, id, account));
  }

  /** Another device's change to it is kept. */
  private async changeKeyring(change: (keyring: Keyring) => Keyring): Promise<Answer<Keyring>> {
    const { keyringId, proof } = this.vault;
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
