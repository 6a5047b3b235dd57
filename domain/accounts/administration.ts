// For whoever runs the server, through the command. None of it shows a diary or lets them choose a password.
import { missing, ok, type Missing, type Ok } from "@/core/input/result";
import { users } from "@/db/schema/accounts";
import { withoutScope, type Transaction } from "@/db/transaction";
import { settings } from "@/runtime/settings";
import { sql } from "drizzle-orm";
import { markConfirmed } from "./confirmation";
import { exactFirst, isAddress } from "./email-addresses";
import { revokeReplicas } from "./revoke-replicas";
import { removeSecondFactor } from "./second-factor";
import { deleteTokens, issueToken } from "./tokens";
import { waysIn } from "./ways-in";

export interface Account {
  email: string;
  createdAt: Date;
  confirmed: boolean;
  secondFactor: boolean;
  waysIn: Record<keyof ReturnType<typeof waysIn>, boolean>;
}

export async function listAccounts(): Promise<Account[]> {
  const confirmed = sql<boolean>`confirmed_at is not null`;
  const secondFactor = sql<boolean>`exists (select from second_factors where user_id = users.id and enabled_at is not null)`;
  return withoutScope((tx) =>
    tx
      .select({ email: users.email, createdAt: users.createdAt, confirmed, secondFactor, waysIn: waysIn() })
      .from(users)
      .orderBy(users.createdAt),
  );
}

export function makeResetLink(email: string): Promise<Ok<string> | Missing> {
  return withAccount(email, async (tx, user) => {
    await deleteTokens(tx, user.userId, ["reset_password"]);
    const token = await issueToken(tx, {
      userId: user.userId,
      context: "reset_password",
      sentTo: user.email,
    });
    return `${settings().appUrl}/users/reset_password/${token}`;
  });
}

/** Gives the account's id. */
export function confirmWithoutLink(email: string): Promise<Ok<string> | Missing> {
  return withAccount(email, (tx, { userId }) => markConfirmed(tx, userId).then(() => userId));
}

export function turnOffSecondFactor(email: string): Promise<Ok<boolean> | Missing> {
  return withAccount(email, removeSecondFactor);
}

export function endAllAccess(email: string): Promise<Ok<void> | Missing> {
  return withAccount(email, async (tx, { userId }) => {
    await deleteTokens(tx, userId, ["log_in", "second_factor", "api"]);
    await revokeReplicas(tx, userId);
  });
}

function withAccount<T>(
  email: string,
  work: (tx: Transaction, user: { userId: string; email: string }) => Promise<T>,
): Promise<Ok<T> | Missing> {
  return withoutScope(async (tx) => {
    const [user] = await tx
      .select({ userId: users.id, email: users.email })
      .from(users)
      .where(isAddress(users.email, email))
      .orderBy(exactFirst(email))
      .for("no key update");
    return user ? ok(await work(tx, user)) : missing;
  });
}
