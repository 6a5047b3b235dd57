// The passphrase or a passkey opens the account key, which is also the recovery key. That opens each journal's key.
import { Decrypter, Encrypter } from "age-encryption";
import { fromBase64, hexOf, toBase64 } from "../text/bytes";
import { Key, UnreadableBox } from "./box";
import type { Keyring } from "./records";

/** 128 MB. Twice that is more than some phones give a page. */
const SCRYPT_LOG_N = 17;

/** `noMemory` must never pass for a wrong passphrase, or its owner would give up on a right one. */
export type WhyLocked = "wrong" | "mistyped" | "noMemory" | "damaged";

export interface JournalKey {
  key: Key;
  /** The journal's id when it was sealed, which its boxes name. An import may have given it another. */
  sealedAs: string;
}

export async function newKeyring(account: Key, passphrase: string): Promise<Keyring> {
  const id = crypto.randomUUID();
  const [key, check] = [await underPassphrase(account, passphrase), toBase64(await account.seal(id))];
  return { id, version: 0, key, check, passkeys: [] };
}

/** A file of keys, as `age --identity` takes it. */
export async function underPassphrase(account: Key, passphrase: string): Promise<string> {
  const encrypter = new Encrypter();
  // Keyboards differ in whether an accent is a letter of its own.
  encrypter.setPassphrase(passphrase.normalize("NFC"));
  encrypter.setScryptWorkFactor(SCRYPT_LOG_N);
  return toBase64(await encrypter.encrypt(`${account.secret}\n`));
}

/** `typed` is the passphrase or the recovery key. */
export async function openKeyring(keyring: Keyring, typed: string): Promise<Key | WhyLocked> {
  const recoveryKey = asRecoveryKey(typed);
  if (recoveryKey) {
    const account = await Key.of(recoveryKey).catch(() => undefined);
    if (!account) return "mistyped";
    return account.open(fromBase64(keyring.check)).then(
      () => account,
      () => "wrong",
    );
  }
  try {
    const decrypter = new Decrypter();
    decrypter.addPassphrase(typed.normalize("NFC"));
    return await Key.of((await decrypter.decrypt(fromBase64(keyring.key), "text")).trim());
  } catch (error) {
    if (error instanceof RangeError || /memory/i.test(String(error))) return "noMemory";
    return /no identity matched/.test(String(error)) ? "wrong" : "damaged";
  }
}

/** It may have been copied from paper, in small letters and over several lines. */
function asRecoveryKey(typed: string): string | undefined {
  const joined = typed.replace(/\s+/g, "").toUpperCase();
  return joined.startsWith("AGE-SECRET-KEY-") ? joined : undefined;
}

/** Shows the server that a call comes from someone who has unlocked, and not merely logged in. */
export async function proofOf(account: Key): Promise<string> {
  return hexOf(await account.derive("proof"));
}

export async function newJournalKey(account: Key, journalId: string): Promise<string> {
  return toBase64(await account.seal(`# journal ${journalId}\n${(await Key.generate()).secret}\n`));
}

export async function openJournalKey(account: Key, box: string): Promise<JournalKey> {
  const text = new TextDecoder().decode(await account.open(fromBase64(box)));
  const [, sealedAs, secret] = /^# journal (\S+)\n(\S+)\n$/.exec(text) ?? [];
  if (!sealedAs || !secret) throw new UnreadableBox("swapped");
  return { key: await Key.of(secret), sealedAs };
}
