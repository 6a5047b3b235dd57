// An editor's copy of what is being typed, while that may be sealed. It reaches the browser's storage only encrypted.
import { fromBase64, fromJsonBytes, toBase64, toJsonBytes } from "@/core/text/bytes";
import type { Draft } from "../drafts/draft";
import { storage, type DraftVault } from "../drafts/storage";
import { decrypt, encrypt } from "./cipher";

export class SealedDrafts implements DraftVault {
  readonly drafts = new Map<string, Draft>();
  /** Resolves when all that has been kept so far is in storage. */
  stored: Promise<unknown> = Promise.resolve();
  private isFull = false;

  constructor(
    private readonly userId: string,
    private readonly key: CryptoKey,
    readonly isFor: (draft: Draft) => boolean,
  ) {}

  keep(draft: Draft): boolean {
    const name = this.nameOf(draft.sitting);
    this.drafts.set(draft.sitting, draft);
    const storing = encrypt(this.key, name, toJsonBytes(draft)).then((cipher) => {
      if (this.drafts.get(draft.sitting) !== draft) return;
      localStorage.setItem(name, toBase64(cipher));
      this.isFull = false;
    });
    const settled = storing.catch(() => {
      // An older copy would later pass for the newest.
      storage()?.removeItem(name);
      this.isFull = true;
    });
    this.stored = this.stored.then(() => settled);
    return !this.isFull;
  }

  drop(sitting: string): void {
    this.drafts.delete(sitting);
    storage()?.removeItem(this.nameOf(sitting));
  }

  /** Those that other tabs have stored, whether or not they are still open. */
  async others(): Promise<Draft[]> {
    const found = Object.entries<string>(storage() ?? {}).filter(
      ([name]) => name.startsWith(this.nameOf("")) && !this.drafts.has(name.slice(this.nameOf("").length)),
    );
    const opened = found.map(([name, cipher]) =>
      decrypt(this.key, name, fromBase64(cipher)).then(
        (bytes) => [fromJsonBytes(bytes) as Draft],
        () => [],
      ),
    );
    return (await Promise.all(opened)).flat();
  }

  private nameOf(sitting: string): string {
    return `sealed-draft:${this.userId}:${sitting}`;
  }
}
