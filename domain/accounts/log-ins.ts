import { missing, ok, type Invalid, type Missing, type Ok, type Throttled } from "@/core/input/result";
import { MINUTE, secondsAgo } from "@/db/intervals";
import { preparedOnce } from "@/db/prepared";
import { users, usersTokens } from "@/db/schema/accounts";
import { readWithoutScope, withoutScope, type Scope, type Transaction } from "@/db/transaction";
import { and, eq, or, sql } from "drizzle-orm";
import { digest } from "../access/digest";
import { scopeColumns } from "./job-scope";
import { checkPassword, proofHolds } from "./password-check";
import { ofLogIn, revokeReplicas } from "./revoke-replicas";
import { hasSecondFactor, useCode } from "./second-factor";
import { anyToken, deleteToken, isLive, issueToken, liveToken } from "./tokens";

/** It follows a right password or a single sign-on, and its challenge stands for that at the second step. */
export interface NeedsCode {
  kind: "needs_code";
  challenge: string;
}

export type LogInFailure = Missing | Invalid | Throttled | NeedsCode;

/** Gives a new log-in's token. A wrong password and an unknown email are both `missing`. */
export async function logIn(
  {
    email,
    password,
    remembered,
    device,
  }: { email: string; password: string; remembered: boolean; device?: string },
  client: string,
): Promise<Ok<string> | LogInFailure> {
  const checked = await checkPassword(email, password, client);
  if (checked.kind !== "ok") return checked;

  return withoutScope(async (tx) => {
    // A reset may have ended every log-in while bcrypt was busy with the old password.
    if (!(await proofHolds(tx, checked.value))) return missing;
    return issueLogIn(tx, { userId: checked.value.userId, remembered, name: device });
  });
}

/** For someone who has passed the first step. */
export async function issueLogIn(
  tx: Transaction,
  row: { userId: string; remembered: boolean; name?: string; provedAt?: Date },
): Promise<Ok<string> | NeedsCode> {
  if (await hasSecondFactor(tx, row.userId))
    return { kind: "needs_code", challenge: await issueToken(tx, { ...row, context: "second_factor" }) };
  return ok(await issueToken(tx, { ...row, context: "log_in" }));
}

/** A challenge that has expired, or was ended by a new password, is `missing`. */
export async function logInWithCode(challenge: string, code: string): Promise<Ok<string> | LogInFailure> {
  return withoutScope(async (tx) => {
    const { userId, remembered, name, provedAt } = usersTokens;
    const [row] = await tx
      .select({ userId, remembered, name, provedAt })
      .from(usersTokens)
      .where(liveToken("second_factor", challenge));
    if (!row) return missing;
    // With the user locked, a new password cannot miss the log-in made here.
    await tx.select({ id: users.id }).from(users).where(eq(users.id, row.userId)).for("no key update");
    const checked = await useCode(tx, row.userId, code);
    if (checked.kind !== "ok") return checked;
    const { rowCount } = await tx.delete(usersTokens).where(liveToken("second_factor", challenge));
    return rowCount ? ok(await issueToken(tx, { ...row, context: "log_in" })) : missing;
  });
}

/** For a log-in that the browser's next one replaces. A device that keeps the diary goes on. */
export async function dropLogIn(token: string): Promise<void> {
  await deleteToken("log_in", token);
}

/** It may have expired already, and its device is revoked all the same. */
export async function logOut(token: string): Promise<void> {
  await withoutScope(async (tx) => {
    for (const { id, userId } of await tx.delete(usersTokens).where(anyToken("log_in", token)).returning())
      await revokeReplicas(tx, userId, ofLogIn(id));
  });
}

export function scopeOfLogIn(token: string): Promise<Scope | undefined> {
  return scopeOfToken("log_in", token);
}

const lookUpOf = (context: "log_in" | "api") =>
  preparedOnce((tx) =>
    tx
      .select({
        scope: {
          ...scopeColumns,
          logInId: usersTokens.id,
          remembered: usersTokens.remembered,
          readOnly: usersTokens.readOnly,
        },
        // Noting every use would turn each page view into a write.
        useIsNews: sql<boolean>`${usersTokens.usedAt} < ${secondsAgo(MINUTE)}`,
      })
      .from(usersTokens)
      .innerJoin(users, eq(users.id, usersTokens.userId))
      .where(and(eq(usersTokens.token, sql.placeholder("digest")), isLive(context))),
  );
const LOOK_UPS = { log_in: lookUpOf("log_in"), api: lookUpOf("api") };

/** The only source of a Scope for a request. */
export async function scopeOfToken(context: "log_in" | "api", token: string): Promise<Scope | undefined> {
  const [found] = await readWithoutScope((tx) => LOOK_UPS[context](tx, { digest: digest(token) }));

  if (found?.useIsNews) {
    await withoutScope((tx) =>
      tx
        .update(usersTokens)
        .set({ usedAt: sql`now()` })
        .where(eq(usersTokens.id, found.scope.logInId)),
    );
  }
  return found && ({ ...found.scope, byToken: context === "api" } as Scope);
}

/** Undefined once the scope's log-in has ended. Asking does not count as using the log-in. */
export async function currentRevision(scope: Scope): Promise<number | undefined> {
  const [user] = await withoutScope((tx) =>
    tx
      .select({ revision: users.revision })
      .from(usersTokens)
      .innerJoin(users, eq(users.id, usersTokens.userId))
      .where(and(eq(usersTokens.id, scope.logInId), or(isLive("log_in"), isLive("api")))),
  );
  return user?.revision;
}
