// A passkey's PRF wraps the account key. Only a page can ask for one, so this is not in the worker.
import type { Passkey } from "@/core/sealing/records";
import { fromBase64, toBase64 } from "@/core/text/bytes";
import { Decrypter, Encrypter, webauthn } from "age-encryption";

/** A browser does not say whether a passkey was deleted or the prompt was closed. */
export type PasskeyFailure = "noPrf" | "notGiven" | "elsewhere";

export async function makePasskey(
  email: string,
  accountKey: string,
  known?: string,
): Promise<Passkey | PasskeyFailure> {
  try {
    const identity = known ?? (await webauthn.createCredential({ keyName: `Sealed journals of ${email}` }));
    const encrypter = new Encrypter();
    encrypter.addRecipient(new webauthn.WebAuthnRecipient({ identity }));
    const key = toBase64(await encrypter.encrypt(`${accountKey}\n`));
    return { identity, key, host: location.hostname, addedAt: new Date().toISOString() };
  } catch (error) {
    return failureOf(error);
  }
}

export async function openByPasskey({
  identity,
  key,
  host,
}: Passkey): Promise<{ accountKey: string } | PasskeyFailure> {
  if (host !== location.hostname) return "elsewhere";
  try {
    const decrypter = new Decrypter();
    decrypter.addIdentity(new webauthn.WebAuthnIdentity({ identity }));
    return { accountKey: (await decrypter.decrypt(fromBase64(key), "text")).trim() };
  } catch (error) {
    return failureOf(error);
  }
}

function failureOf(error: unknown): PasskeyFailure {
  return String(error).includes("PRF") ? "noPrf" : "notGiven";
}
