// What the server holds of sealed journals. Every `string` called a box or a key is an age file in base64.

export const SEALED_FILE_PATH = "/api/v1/sealed/files/";

/** A file is opened whole on the device. */
export const SEALED_FILE_MEGABYTES = 200;

/** The account key, once for each way in. */
export interface Keyring {
  /** It lasts as long as the account key does. */
  id: string;
  version: number;
  /** Under the passphrase. */
  key: string;
  /** A box under the account key itself, which tells a right recovery key from a wrong one. */
  check: string;
  passkeys: Passkey[];
}

export interface Passkey {
  /** As `age-encryption` names a credential. It holds no secret. */
  identity: string;
  /** The host name that it was made for, and works at. */
  host: string;
  addedAt: string;
  key: string;
}

export interface Seal {
  /** The journal's key, under the account key. */
  key: string;
  /** Whether new entries go there while it is unlocked. */
  isDefault: boolean;
  /** It stays until its entries have left the trash. */
  isDeleted: boolean;
}

export interface SealedEntry {
  id: string;
  journalId: string;
  version: number;
  box: string;
  sitting: string | null;
  /** Those of its files that are small enough to be thumbnails, which a locked device can then fetch. */
  smallFiles: string[];
  createdAt: string;
  updatedAt: string;
  deletedAt: string | null;
}

/** What a write is answered with, since the writer has the box. */
export type SealedEnvelope = Omit<SealedEntry, "box">;

export interface SealedVersion {
  version: number;
  box: string;
  savedAt: string;
}

export function isSealedEntry(record: object | null | undefined): record is SealedEntry {
  return Boolean(record && "box" in record);
}
