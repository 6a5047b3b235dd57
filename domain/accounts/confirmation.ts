import { eq, sql } from "drizzle-orm";
import { done, missing, type Missing, type Ok } from "@/core/input/result";
import { users } from "@/db/schema/accounts";
import { withoutScope, type Transaction } from "@/db/transaction";
import { deleteTokens, findLink, takeLink } from "./tokens";

export async function isConfirmationLink(token: string): Promise<boolean> {
  return (await findLink("confirm", token)) !== undefined;
}

export async function confirmAccount(token: string): Promise<Ok | Missing> {
  return withoutScope(async (tx) => {
    const link = await takeLink(tx, "confirm", token);
    if (!link) return missing;
    await markConfirmed(tx, link.userId);
    return done;
  });
}

export async function markConfirmed(tx: Transaction, userId: string): Promise<void> {
  await tx
    .update(users)
    .set({ confirmedAt: sql`coalesce(${users.confirmedAt}, now())`, updatedAt: sql`now()` })
    .where(eq(users.id, userId));
  await deleteTokens(tx, userId, ["confirm"]);
}
