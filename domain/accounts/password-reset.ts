import { done, missing, parse, type Invalid, type Missing, type Ok } from "@/core/input/result";
import { users } from "@/db/schema/accounts";
import { withoutScope } from "@/db/transaction";
import { and, eq, isNull } from "drizzle-orm";
import { replacePassword } from "./change-password";
import { markConfirmed } from "./confirmation";
import { trustClient } from "./password-check";
import { hashPassword, newPasswordInput } from "./passwords";
import { findLink, takeLink } from "./tokens";
import { dropWaysIn } from "./ways-in";

export async function isResetLink(token: string): Promise<boolean> {
  return (await findLink("reset_password", token)) !== undefined;
}

export async function resetPassword(
  token: string,
  input: unknown,
  client: string,
): Promise<Ok | Invalid | Missing> {
  if (!(await isResetLink(token))) return missing;
  const parsed = parse(newPasswordInput, input);
  if (parsed.kind !== "ok") return parsed;

  const hashedPassword = await hashPassword(parsed.value.password);
  return withoutScope(async (tx) => {
    const link = await takeLink(tx, "reset_password", token);
    if (!link) return missing;
    if ((await tx.$count(users, and(eq(users.id, link.userId), isNull(users.confirmedAt)))) > 0)
      await dropWaysIn(tx, link.userId);
    await markConfirmed(tx, link.userId);
    await trustClient(tx, link.sentTo, client);
    await replacePassword(tx, link.userId, hashedPassword);
    return done;
  });
}
