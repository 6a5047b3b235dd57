import { BLANK } from "@/core/input/result";
import { characterCount } from "@/core/text/plain";
import { processWide } from "@/runtime/process-wide";
import bcrypt from "bcrypt";
import { availableParallelism } from "node:os";
import pLimit from "p-limit";
import { z } from "zod";
import { isCommon } from "./common-passwords";

const COST = 12;
const BCRYPT_BYTES = 72;

/** Well formed and of the same cost, and the hash of nothing: checking it takes as long as a real one. */
const DECOY_HASH = `$2b$${COST}$${"decoy".repeat(10)}...`;

/** bcrypt shares Node's four threads with every page's cookie and compression. This leaves them threads and a core. */
const inTurn = processWide("bcrypt", () => pLimit(availableParallelism() > 2 ? 2 : 1));

export const passwordField = z.string().superRefine((password, context) => {
  const weakness = weaknessOf(password);
  if (weakness) context.addIssue({ code: "custom", message: weakness });
});

export const newPasswordInput = z
  .object({ password: passwordField, passwordConfirmation: z.string() })
  .refine((input) => input.password === input.passwordConfirmation, {
    path: ["passwordConfirmation"],
    error: "does not match the new password",
  });

export function hashPassword(password: string): Promise<string> {
  return inTurn(() => bcrypt.hash(password, COST));
}

/** Takes the same time whether or not there is a hash to check. */
export async function matchesHash(password: string, hash: string | undefined): Promise<boolean> {
  const matches = await inTurn(() => bcrypt.compare(password, hash || DECOY_HASH));
  return matches && fitsBcrypt(password);
}

function weaknessOf(password: string): string | undefined {
  if (password === "") return BLANK;
  if (characterCount(password) < 12) return "should be at least 12 characters";
  if (!fitsBcrypt(password)) {
    return `should be at most ${BCRYPT_BYTES} bytes (accented and non-Latin letters take two or more)`;
  }
  return isCommon(password) ? "is too common; a few unrelated words make a good one" : undefined;
}

/** bcrypt ignores whatever comes after its limit. */
function fitsBcrypt(password: string): boolean {
  return Buffer.byteLength(password) <= BCRYPT_BYTES;
}
