import { and, eq, sql } from "drizzle-orm";
import { MINUTE, secondsAgo } from "@/db/intervals";
import { users, usersTokens } from "@/db/schema/accounts";
import { withoutScope, type Scope } from "@/db/transaction";
import { missing, ok, type Missing, type Ok, type Throttled } from "../result";
import { scopeColumns } from "./job-scope";
import { checkPassword, proofHolds } from "./password-check";
import { deleteToken, isLive, issueToken, liveToken } from "./tokens";

/** Gives a new log-in's token. A wrong password and an unknown email are both `missing`. */
export async function logIn(
  { email, password, remembered }: { email: string; password: string; remembered: boolean },
  client: string,
): Promise<Ok<string> | Missing | Throttled> {
  const checked = await checkPassword(email, password, client);
  if (checked.kind !== "ok") return checked;

  return withoutScope(async (tx) => {
    // A reset may have ended every log-in while bcrypt was busy with the old password.
    if (!(await proofHolds(tx, checked.value))) return missing;
    return ok(await issueToken(tx, { userId: checked.value.userId, context: "log_in", remembered }));
  });
}

export async function logOut(token: string): Promise<void> {
  await deleteToken("log_in", token);
}

/** The only source of a Scope for a request. */
export async function scopeOfLogIn(token: string): Promise<Scope | undefined> {
  return withoutScope(async (tx) => {
    const [found] = await tx
      .select({
        scope: {
          ...scopeColumns,
          logInId: usersTokens.id,
          remembered: usersTokens.remembered,
        },
        // Noting every use would turn each page view into a write.
        useIsNews: sql<boolean>`${usersTokens.usedAt} < ${secondsAgo(MINUTE)}`,
      })
      .from(usersTokens)
      .innerJoin(users, eq(users.id, usersTokens.userId))
      .where(liveToken("log_in", token));

    if (found?.useIsNews) {
      await tx
        .update(usersTokens)
        .set({ usedAt: sql`now()` })
        .where(eq(usersTokens.id, found.scope.logInId));
    }
    return found?.scope as Scope | undefined;
  });
}

/** Undefined once the scope's log-in has ended. Asking does not count as using the log-in. */
export async function currentRevision(scope: Scope): Promise<number | undefined> {
  const [user] = await withoutScope((tx) =>
    tx
      .select({ revision: users.revision })
      .from(usersTokens)
      .innerJoin(users, eq(users.id, usersTokens.userId))
      .where(and(eq(usersTokens.id, scope.logInId), isLive("log_in"))),
  );
  return user?.revision;
}
