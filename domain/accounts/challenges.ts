// What a passkey is to sign. Every view of the log-in page takes one, so they are signed by us and not stored.
import { MINUTE } from "@/db/intervals";
import type { Transaction } from "@/db/transaction";
import { settings } from "@/runtime/settings";
import { createHmac, randomBytes, timingSafeEqual } from "node:crypto";
import { spend } from "../access/throttle";

const LIFETIME = 10 * MINUTE;
const [TIME_BYTES, SIGNED_BYTES] = [6, 22];

export function newChallenge(purpose: string): Uint8Array<ArrayBuffer> {
  const signed = randomBytes(SIGNED_BYTES);
  signed.writeUIntBE(Date.now(), 0, TIME_BYTES);
  return new Uint8Array([...signed, ...signatureOf(purpose, signed)]);
}

export function isOurChallenge(purpose: string, challenge: string): boolean {
  const bytes = Buffer.from(challenge, "base64url");
  const signed = bytes.subarray(0, SIGNED_BYTES);
  const [given, expected] = [bytes.subarray(SIGNED_BYTES), signatureOf(purpose, signed)];
  return (
    // There is more than one way to spell the same bytes, and each would count as unused.
    bytes.toString("base64url") === challenge &&
    given.length === expected.length &&
    timingSafeEqual(given, expected) &&
    Date.now() - signed.readUIntBE(0, TIME_BYTES) < LIFETIME * 1000
  );
}

/** True for the first caller only. */
export async function useChallenge(tx: Transaction, challenge: string): Promise<boolean> {
  return !(await spend(tx, [{ key: ["challenge", challenge], uses: 1, seconds: 2 * LIFETIME }]));
}

function signatureOf(purpose: string, signed: Buffer): Buffer {
  return createHmac("sha256", settings().authSecret).update(`passkey ${purpose}\n`).update(signed).digest();
}
