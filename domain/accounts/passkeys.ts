import { nameField } from "@/core/input/fields";
import type { Forbidden, Invalid, Missing, Ok, Throttled } from "@/core/input/result";
import { BLANK, done, forbidden, missing, ok, parse } from "@/core/input/result";
import { ownRow } from "@/db/owned-row";
import { passkeys } from "@/db/schema/ways-in";
import { withoutScope, type Scope } from "@/db/transaction";
import { settings } from "@/runtime/settings";
import type {
  PublicKeyCredentialCreationOptionsJSON,
  PublicKeyCredentialRequestOptionsJSON,
} from "@simplewebauthn/server";
import { and, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { queueMail } from "../mail";
import { isOurChallenge, newChallenge, useChallenge } from "./challenges";
import { withBothFactors } from "./second-factor";
import { issueToken } from "./tokens";
import { passkeyHost, refuseLastWayIn } from "./ways-in";

export type Passkey = Omit<typeof passkeys.$inferSelect, "userId" | "publicKey" | "counter">;

const MOST_PASSKEYS = 20;

const nameInput = z.object({ name: nameField.min(1, BLANK) });
const word = z
  .string()
  .regex(/^[\w-]+$/)
  .max(2000);
const answerInput = z.looseObject({
  id: word,
  response: z.looseObject({ transports: z.array(word).max(10).catch([]) }),
});

// Loaded when needed, since its readers of certificates are large.
const webauthn = () => import("@simplewebauthn/server");

export function listPasskeys(scope: Scope): Promise<Passkey[]> {
  const { id, name, credentialId, transports, host, createdAt, usedAt } = passkeys;
  return withoutScope((tx) =>
    tx
      .select({ id, name, credentialId, transports, host, createdAt, usedAt })
      .from(passkeys)
      .where(eq(passkeys.userId, scope.userId))
      .orderBy(createdAt),
  );
}

/** Gives what the browser needs to make one. Its challenge shows later that this log-in gave its proof. */
export async function beginPasskey(
  scope: Scope,
  input: unknown,
  client: string,
): Promise<Ok<PublicKeyCredentialCreationOptionsJSON> | Invalid | Throttled | Forbidden> {
  const [named, known] = [parse(nameInput, input), await listPasskeys(scope)];
  if (named.kind !== "ok") return named;
  if (known.length >= MOST_PASSKEYS) return forbidden(`An account holds at most ${MOST_PASSKEYS} passkeys.`);
  const proved = await withBothFactors(scope, input, client, () => Promise.resolve(done));
  if (proved.kind !== "ok") return proved;
  const options = await (
    await webauthn()
  ).generateRegistrationOptions({
    rpName: "Commonplace",
    rpID: passkeyHost(),
    userName: scope.email,
    userID: new TextEncoder().encode(scope.userId),
    challenge: newChallenge(`add ${scope.logInId}`),
    excludeCredentials: known.map(({ credentialId }) => ({ id: credentialId })),
    authenticatorSelection: { residentKey: "required", userVerification: "required" },
  });
  // So that it can unlock sealed journals too. Nothing is evaluated here.
  return ok({ ...options, extensions: { ...options.extensions, prf: {} } });
}

export async function addPasskey(
  scope: Scope,
  input: unknown,
  answer: unknown,
): Promise<Ok | Invalid | Forbidden> {
  const [named, given] = [parse(nameInput, input), answerInput.safeParse(answer).data];
  if (named.kind !== "ok") return named;
  const { check, expected } = expecting(`add ${scope.logInId}`);
  const verified = await (
    await webauthn()
  )
    .verifyRegistrationResponse({ ...expected, response: given as never })
    .catch(() => undefined);
  const refusal = forbidden(`That passkey could not be added. Try again, at ${settings().appUrl}.`);
  if (!given || !verified?.verified) return refusal;

  const { id: credentialId, publicKey, counter } = verified.registrationInfo.credential;
  return withoutScope(async (tx) => {
    if (!(await useChallenge(tx, check.challenge))) return refusal;
    const { userId } = scope;
    const { rowCount } = await tx
      .insert(passkeys)
      .values({
        ...{ ...named.value, userId, credentialId, counter, host: passkeyHost() },
        ...{ publicKey: Buffer.from(publicKey), transports: given.response.transports },
      })
      .onConflictDoNothing();
    if (!rowCount) return refusal;
    await queueMail(tx, { kind: "passkey_added", recipient: scope.email, userId });
    return done;
  });
}

export async function renamePasskey(
  scope: Scope,
  id: string,
  input: unknown,
): Promise<Ok | Invalid | Missing> {
  const named = parse(nameInput, input);
  if (named.kind !== "ok") return named;
  const { rowCount } = await withoutScope((tx) =>
    tx
      .update(passkeys)
      .set(named.value)
      .where(ownRow(scope, passkeys, id)),
  );
  return rowCount ? done : missing;
}

export function removePasskey(
  scope: Scope,
  id: string,
  input: unknown,
  client: string,
): Promise<Ok | Invalid | Throttled | Missing | Forbidden> {
  return withBothFactors(scope, input, client, async (tx) => {
    if ((await tx.$count(passkeys, ownRow(scope, passkeys, id))) === 0) return missing;
    const refusal = await refuseLastWayIn(tx, scope.userId, { passkeyId: id });
    if (refusal) return refusal;
    await tx.delete(passkeys).where(ownRow(scope, passkeys, id));
    await queueMail(tx, { kind: "passkey_removed", recipient: scope.email, userId: scope.userId });
    return done;
  });
}

/** It names no credential, so it tells a visitor nothing of any account. */
export function passkeyLogInOptions(): PublicKeyCredentialRequestOptionsJSON {
  const challenge = Buffer.from(newChallenge("log in")).toString("base64url");
  return { challenge, rpId: passkeyHost(), userVerification: "required", allowCredentials: [] };
}

/** Gives a new log-in's token. It takes no code: the device has checked a PIN, a face or a finger. */
export async function logInByPasskey(
  answer: unknown,
  { remembered, device }: { remembered: boolean; device?: string },
): Promise<Ok<string> | Missing> {
  const given = answerInput.safeParse(answer).data;
  if (!given) return missing;
  const { verifyAuthenticationResponse } = await webauthn();
  return withoutScope(async (tx) => {
    const itself = and(eq(passkeys.credentialId, given.id), eq(passkeys.host, passkeyHost()));
    const [passkey] = await tx.select().from(passkeys).where(itself).for("update");
    if (!passkey) return missing;
    const { check, expected } = expecting("log in");
    const credential = {
      id: given.id,
      publicKey: new Uint8Array(passkey.publicKey),
      counter: passkey.counter,
    };
    const verified = await verifyAuthenticationResponse({
      ...expected,
      credential,
      response: given as never,
    }).catch(() => undefined);
    if (!verified?.verified || !(await useChallenge(tx, check.challenge))) return missing;
    await tx
      .update(passkeys)
      .set({ counter: verified.authenticationInfo.newCounter, usedAt: sql`now()` })
      .where(itself);
    return ok(
      await issueToken(tx, {
        userId: passkey.userId,
        context: "log_in",
        remembered,
        name: device,
        provedAt: new Date(),
      }),
    );
  });
}

/** `check` learns the challenge that was signed. */
function expecting(purpose: string) {
  const check = { challenge: "" };
  const expected = {
    expectedChallenge: (challenge: string) => isOurChallenge(purpose, (check.challenge = challenge)),
    expectedOrigin: settings().appUrl,
    expectedRPID: passkeyHost(),
    requireUserVerification: true,
  };
  return { check, expected };
}
