import {
  done,
  invalid,
  missing,
  ok,
  type Invalid,
  type Missing,
  type Ok,
  type Throttled,
} from "@/core/input/result";
import { DAY, MINUTE, secondsAgo } from "@/db/intervals";
import { recoveryCodes, secondFactors } from "@/db/schema/accounts";
import { withoutScope, type Scope, type Transaction } from "@/db/transaction";
import { and, eq, gt, isNotNull, isNull, lt, or, sql } from "drizzle-orm";
import { randomBytes } from "node:crypto";
import { Secret, TOTP } from "otpauth";
import { digest } from "../access/digest";
import { refund, spend } from "../access/throttle";
import { queueMail } from "../mail";
import { endOtherLogIns } from "./devices";
import { checkFreshProof } from "./fresh-proof";
import { proofHolds, wrongCurrentPassword, type Proof } from "./password-check";

export type SecondFactor =
  { state: "off" } | { state: "begun"; secret: string; uri: string } | { state: "on"; codesLeft: number };

const SET_UP_WITHIN = 15 * MINUTE;
const RECOVERY_CODES = 10;
/** 120 bits, which is enough for a plain hash to keep them. */
const RECOVERY_BYTES = 15;
const PERIOD_MS = 30_000;

const wrongCode = invalid({ code: ["is wrong, or was used already"] });

export async function getSecondFactor({ userId, email, logInId }: Scope): Promise<SecondFactor> {
  return withoutScope(async (tx) => {
    const factor = await findFactor(tx, userId);
    if (!factor || (!factor.enabledAt && factor.begunBy !== logInId)) return { state: "off" };
    if (factor.enabledAt)
      return { state: "on", codesLeft: await tx.$count(recoveryCodes, eq(recoveryCodes.userId, userId)) };
    return {
      state: "begun",
      secret: factor.secret,
      uri: new TOTP({ issuer: "Commonplace", label: email, secret: factor.secret }).toString(),
    };
  });
}

/** Makes a secret for the authenticator app. It guards nothing until a first code has shown that the app has it. */
export async function beginSecondFactor(
  scope: Scope,
  input: unknown,
  client: string,
): Promise<Ok | Invalid | Throttled> {
  const proof = await checkFreshProof(scope, input, client);
  if (proof.kind !== "ok") return proof;
  const fresh = { secret: new Secret().base32, begunBy: scope.logInId, createdAt: sql`now()` };
  await withoutScope((tx) =>
    tx
      .insert(secondFactors)
      .values({ userId: scope.userId, ...fresh })
      .onConflictDoUpdate({
        target: secondFactors.userId,
        set: fresh,
        setWhere: isNull(secondFactors.enabledAt),
      }),
  );
  return done;
}

/** Gives the recovery codes, this once. Other devices are logged out, since they have shown no code. */
export async function enableSecondFactor(
  scope: Scope,
  code: string,
): Promise<Ok<string[]> | Invalid | Missing | Throttled> {
  const { userId } = scope;
  return withoutScope(async (tx) => {
    const factor = await findFactor(tx, userId);
    if (factor?.begunBy !== scope.logInId || factor.enabledAt) return missing;
    const checked = await useCode(tx, userId, code);
    if (checked.kind !== "ok") return checked;
    await tx
      .update(secondFactors)
      .set({ enabledAt: sql`now()` })
      .where(eq(secondFactors.userId, userId));
    await endOtherLogIns(scope, tx);
    await queueMail(tx, { kind: "second_factor_on", recipient: scope.email, userId });
    return ok(await replaceRecoveryCodes(tx, userId));
  });
}

export function renewRecoveryCodes(
  scope: Scope,
  input: unknown,
  client: string,
): Promise<Ok<string[]> | Invalid | Missing | Throttled> {
  return withBothFactors(scope, input, client, async (tx) =>
    (await hasSecondFactor(tx, scope.userId)) ? ok(await replaceRecoveryCodes(tx, scope.userId)) : missing,
  );
}

export function disableSecondFactor(
  scope: Scope,
  input: unknown,
  client: string,
): Promise<Ok | Invalid | Throttled> {
  return withBothFactors(scope, input, client, (tx) => removeSecondFactor(tx, scope).then(() => done));
}

/** Asks for fresh proof and, from those who have an app, a code. `work` runs with the user locked. */
export async function withBothFactors<T>(
  scope: Scope,
  input: unknown,
  client: string,
  work: (tx: Transaction) => Promise<T>,
): Promise<T | Invalid | Throttled> {
  const proof = await checkFreshProof(scope, input, client);
  return proof.kind === "ok" ? afterProof(proof.value, input, work) : proof;
}

/** The second half of that, for a form whose other fields are checked in between, so that no code is spent in vain. */
export function afterProof<T>(
  proof: Proof,
  input: unknown,
  work: (tx: Transaction) => Promise<T>,
): Promise<T | Invalid | Throttled> {
  const { code } = input as { code?: unknown };
  return withoutScope(async (tx) => {
    if (!(await proofHolds(tx, proof))) return wrongCurrentPassword;
    const checked = (await hasSecondFactor(tx, proof.userId))
      ? await useCode(tx, proof.userId, typeof code === "string" ? code : "")
      : done;
    return checked.kind === "ok" ? work(tx) : checked;
  });
}

/** False if there was none. */
export async function removeSecondFactor(
  tx: Transaction,
  { userId, email }: { userId: string; email: string },
): Promise<boolean> {
  const [removed] = await tx.delete(secondFactors).where(eq(secondFactors.userId, userId)).returning();
  if (removed?.enabledAt) await queueMail(tx, { kind: "second_factor_off", recipient: email, userId });
  return Boolean(removed?.enabledAt);
}

export async function hasSecondFactor(tx: Transaction, userId: string): Promise<boolean> {
  return Boolean((await findFactor(tx, userId))?.enabledAt);
}

/** The one place where a code is checked, so none escapes the throttle or works twice. It may be a recovery code. */
export async function useCode(
  tx: Transaction,
  userId: string,
  typed: string,
): Promise<Ok | Invalid | Throttled> {
  const allowances = [
    { key: ["codes", userId], uses: 5, seconds: 5 * MINUTE },
    { key: ["codes in a day", userId], uses: 50, seconds: DAY },
  ];
  const throttled = await spend(tx, allowances);
  if (throttled) return throttled;

  const code = typed.normalize("NFKC").replace(/[\s-]/g, "").toUpperCase();
  const { rowCount } = /^\d{6}$/.test(code)
    ? await useAppCode(tx, userId, code)
    : await tx
        .delete(recoveryCodes)
        .where(and(eq(recoveryCodes.userId, userId), eq(recoveryCodes.code, digest(code))));
  if (!rowCount) return wrongCode;
  await refund(tx, allowances);
  return done;
}

/** A clock may be one period out. No code works after a later one has. */
async function useAppCode(
  tx: Transaction,
  userId: string,
  token: string,
): Promise<{ rowCount: number | null }> {
  const [factor, timestamp] = [await findFactor(tx, userId), Date.now()];
  const drift = factor ? new TOTP({ secret: factor.secret }).validate({ token, timestamp, window: 1 }) : null;
  if (drift === null) return { rowCount: 0 };
  const lastPeriod = Math.floor(timestamp / PERIOD_MS) + drift;
  return tx
    .update(secondFactors)
    .set({ lastPeriod })
    .where(and(eq(secondFactors.userId, userId), lt(secondFactors.lastPeriod, lastPeriod)));
}

async function findFactor(
  tx: Transaction,
  userId: string,
): Promise<typeof secondFactors.$inferSelect | undefined> {
  const isLive = or(
    isNotNull(secondFactors.enabledAt),
    gt(secondFactors.createdAt, secondsAgo(SET_UP_WITHIN)),
  );
  const [factor] = await tx
    .select()
    .from(secondFactors)
    .where(and(eq(secondFactors.userId, userId), isLive));
  return factor;
}

async function replaceRecoveryCodes(tx: Transaction, userId: string): Promise<string[]> {
  const codes = Array.from(
    { length: RECOVERY_CODES },
    () => Secret.fromHex(randomBytes(RECOVERY_BYTES).toString("hex")).base32,
  );
  await tx.delete(recoveryCodes).where(eq(recoveryCodes.userId, userId));
  await tx.insert(recoveryCodes).values(codes.map((code) => ({ userId, code: digest(code) })));
  return codes.map((code) => code.toLowerCase().replace(/.{4}(?=.)/g, "$&-"));
}
