import { forbidden, type Forbidden } from "@/core/input/result";
import { users } from "@/db/schema/accounts";
import { identities, passkeys } from "@/db/schema/ways-in";
import type { Transaction } from "@/db/transaction";
import { settings } from "@/runtime/settings";
import { and, eq, ne } from "drizzle-orm";

export function passkeyHost(): string {
  return new URL(settings().appUrl).hostname;
}

/** Empty with no single sign-on. */
export function currentIssuer(): string {
  const { signOn } = settings();
  return signOn ? new URL(signOn.issuer).href : "";
}

/** Counts only what works with today's settings. The user's row must be locked, or two removals could both pass. */
export async function refuseLastWayIn(
  tx: Transaction,
  userId: string,
  without: { passkeyId: string } | "identity",
): Promise<Forbidden | undefined> {
  const others = without === "identity" ? undefined : ne(passkeys.id, without.passkeyId);
  const left =
    (await tx.$count(users, and(eq(users.id, userId), ne(users.hashedPassword, "")))) +
    (await tx.$count(passkeys, and(eq(passkeys.userId, userId), eq(passkeys.host, passkeyHost()), others))) +
    (without === "identity"
      ? 0
      : await tx.$count(
          identities,
          and(eq(identities.userId, userId), eq(identities.issuer, currentIssuer())),
        ));
  return left > 0
    ? undefined
    : forbidden("That is your last way to log in. Set a password or add a passkey first.");
}

/** For an account whose address someone has proved for the first time: whoever made it may have been a stranger. */
export async function dropWaysIn(tx: Transaction, userId: string): Promise<void> {
  await tx.delete(passkeys).where(eq(passkeys.userId, userId));
  await tx.delete(identities).where(eq(identities.userId, userId));
}
