import { forbidden, type Forbidden } from "@/core/input/result";
import { users } from "@/db/schema/accounts";
import { identities, passkeys } from "@/db/schema/ways-in";
import type { Transaction } from "@/db/transaction";
import { settings } from "@/runtime/settings";
import { and, eq, or, sql, type SQL } from "drizzle-orm";

export function passkeyHost(): string {
  return new URL(settings().appUrl).hostname;
}

/** Empty with no single sign-on. */
export function currentIssuer(): string {
  const { signOn } = settings();
  return signOn ? new URL(signOn.issuer).href : "";
}

/** For a query on `users`: which ways in an account has. Only what works with today's settings counts. */
export function waysIn(exceptPasskeyId?: string): Record<"password" | "passkey" | "identity", SQL<boolean>> {
  const isOther = exceptPasskeyId ? sql`passkeys.id <> ${exceptPasskeyId}` : sql`true`;
  return {
    password: sql`hashed_password <> ''`,
    passkey: sql`exists (select from passkeys where user_id = users.id and host = ${passkeyHost()} and ${isOther})`,
    identity: sql`exists (select from identities where user_id = users.id and issuer = ${currentIssuer()})`,
  };
}

/** The user's row must be locked, or two removals could both pass. */
export async function refuseLastWayIn(
  tx: Transaction,
  userId: string,
  without: { passkeyId: string } | "identity",
): Promise<Forbidden | undefined> {
  const { password, passkey, identity } = waysIn(without === "identity" ? undefined : without.passkeyId);
  const hasAnother = or(password, passkey, without === "identity" ? undefined : identity);
  return (await tx.$count(users, and(eq(users.id, userId), hasAnother))) > 0
    ? undefined
    : forbidden("That is your last way to log in. Set a password or add a passkey first.");
}

/** For an account whose address someone has proved for the first time: whoever made it may have been a stranger. */
export async function dropWaysIn(tx: Transaction, userId: string): Promise<void> {
  await tx.delete(passkeys).where(eq(passkeys.userId, userId));
  await tx.delete(identities).where(eq(identities.userId, userId));
}
