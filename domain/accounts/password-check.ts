import { eq } from "drizzle-orm";
import { z } from "zod";
import {
  invalid,
  missing,
  ok,
  parse,
  type Invalid,
  type Missing,
  type Ok,
  type Throttled,
} from "@/core/input/result";
import { storable } from "@/core/text/plain";
import { DAY, MINUTE } from "@/db/intervals";
import { users } from "@/db/schema/accounts";
import { withoutScope, type Scope, type Transaction } from "@/db/transaction";
import { isMarked, mark, refund, spend, type Allowance } from "../access/throttle";
import { exactFirst, foldCase, isAddress } from "./email-addresses";
import { matchesHash } from "./passwords";

/** That someone knew a user's password, and which password that was. It stays inside this folder. */
export interface Proof {
  userId: string;
  hashedPassword: string;
}

/** The one place where a password is compared, so no guess escapes the throttle. */
export async function checkPassword(
  email: string,
  password: string,
  client: string,
): Promise<Ok<Proof> | Missing | Throttled> {
  const { account, proof, allowances, throttled } = await withoutScope(async (tx) => {
    const account = await foldCase(tx, storable(email).trim());
    const [proof] = await tx
      .select({ userId: users.id, hashedPassword: users.hashedPassword })
      .from(users)
      .where(isAddress(users.email, account))
      .orderBy(exactFirst(email));
    const allowances = await guessAllowances(tx, account, client);
    return { account, proof, allowances, throttled: await spend(tx, allowances) };
  });
  if (throttled) return throttled;
  if (!(await matchesHash(password, proof?.hashedPassword)) || !proof) return missing;

  await withoutScope(async (tx) => {
    await refund(tx, allowances);
    await trustClient(tx, account, client);
  });
  return ok(proof);
}

export const wrongCurrentPassword = invalid({ currentPassword: ["is not valid"] });

export async function checkCurrentPassword(
  scope: Scope,
  input: unknown,
  client: string,
): Promise<Ok<Proof> | Invalid | Throttled> {
  const parsed = parse(z.object({ currentPassword: z.string() }), input);
  if (parsed.kind !== "ok") return parsed;
  const checked = await checkPassword(scope.email, parsed.value.currentPassword, client);
  return checked.kind === "missing" ? wrongCurrentPassword : checked;
}

/** Locks the user's row, and says whether the password is still the one that was checked. */
export async function proofHolds(tx: Transaction, proof: Proof): Promise<boolean> {
  const [user] = await tx
    .select({ hashedPassword: users.hashedPassword })
    .from(users)
    .where(eq(users.id, proof.userId))
    .for("no key update");
  return user?.hashedPassword === proof.hashedPassword;
}

/** Exempts a client from the limit that strangers can use up for an account. */
export async function trustClient(tx: Transaction, email: string, client: string): Promise<void> {
  await mark(tx, ["trusted", await foldCase(tx, email), client], 60 * DAY);
}

async function guessAllowances(tx: Transaction, account: string, client: string): Promise<Allowance[]> {
  const ofClient = [
    { key: ["guesses by client", client], uses: 100, seconds: 15 * MINUTE },
    { key: ["guesses by client at account", client, account], uses: 10, seconds: 5 * MINUTE },
  ];
  if (await isMarked(tx, ["trusted", account, client])) return ofClient;
  return [...ofClient, { key: ["guesses at account", account], uses: 30, seconds: 5 * MINUTE }];
}
