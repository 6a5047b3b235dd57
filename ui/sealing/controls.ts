import type { Answer } from "@/browser/api/call-api";
import type { ImportOrder, ImportReport } from "@/browser/sealing/import-report";
import type { PasskeyFailure } from "@/browser/sealing/passkeys";
import type { WhyLocked } from "@/core/sealing/keys";
import type { Passkey } from "@/core/sealing/records";

/** What the shell's pages can ask about sealing. */
export interface SealingControls {
  /** Gives the recovery key. Nothing is stored until `finish`. */
  begin: (passphrase: string) => Promise<string>;
  finish: () => Promise<Answer<unknown>>;
  /** These give why they did not work. */
  unlock: (typed: string, stays: boolean) => Promise<WhyLocked | undefined>;
  unlockByPasskey: (passkey: Passkey, stays: boolean) => Promise<WhyLocked | PasskeyFailure | undefined>;
  /** For a copy in memory. */
  logOut: () => Promise<void>;

  changePassphrase: (passphrase: string) => Promise<Answer<unknown>>;
  /** A new one, or the one of this identity, which logs in. */
  addPasskey: (identity?: string) => Promise<Answer<unknown> | PasskeyFailure>;
  removePasskey: (identity: string) => Promise<Answer<unknown>>;
  giveUpKeys: () => Promise<Answer<unknown>>;

  sealJournal: (id: string) => Promise<Answer<unknown>>;
  trySealingAgain: () => Promise<void>;
  import: (order: ImportOrder) => Promise<ImportReport>;
  /** Puts what an import has brought in the trash. */
  undoImport: (ids: string[]) => Promise<void>;
  copyToNewEntry: (id: string) => Promise<void>;
}

export const PASSKEY_FAILURES: Record<PasskeyFailure, string> = {
  noPrf: "That passkey, or this browser, cannot hold a key: it lacks the PRF extension.",
  notGiven: "No passkey was given. It may have been deleted, or be on another device.",
  elsewhere: "Your passkey was made for another address of this server, and works only there.",
};
