import type { Invalid, Missing, Ok, Throttled } from "@/core/input/result";
import { allErrors, done, invalid, missing, parse } from "@/core/input/result";
import { isUniqueViolation } from "@/db/failure";
import { MINUTE } from "@/db/intervals";
import { users } from "@/db/schema/accounts";
import { withoutScope, type Scope } from "@/db/transaction";
import { eq, sql } from "drizzle-orm";
import { spend } from "../access/throttle";
import { queueMail } from "../mail";
import { emailInput, emailTaken, parseFreeEmail } from "./email-addresses";
import { checkFreshProof } from "./fresh-proof";
import { spendMailTo } from "./link-requests";
import { afterProof } from "./second-factor";
import { findLink, revokeLinks, takeLink } from "./tokens";

/** Mails a link to the new address. Nothing changes until it is used. */
export async function requestEmailChange(
  scope: Scope,
  input: unknown,
  client: string,
): Promise<Ok | Invalid | Throttled> {
  const proof = await checkFreshProof(scope, input, client);
  if (proof.kind === "throttled") return proof;
  const email = await parseNewEmail(scope, input);
  if (proof.kind !== "ok" || email.kind !== "ok") return allErrors(email, proof);

  return afterProof(proof.value, input, async (tx) => {
    const throttled =
      (await spend(tx, [{ key: ["email changes", scope.userId], uses: 10, seconds: 15 * MINUTE }])) ??
      (await spendMailTo(tx, "change_email", email.value));
    if (throttled) return throttled;
    await queueMail(tx, { kind: "change_email", recipient: email.value, userId: scope.userId });
    return done;
  });
}

/** The address that a link would change this user's to. */
export async function pendingEmail(scope: Scope, token: string): Promise<string | undefined> {
  const link = await findLink("change_email", token);
  return link?.userId === scope.userId ? link.sentTo : undefined;
}

export async function changeEmail(scope: Scope, token: string): Promise<Ok | Invalid | Missing> {
  if (!(await pendingEmail(scope, token))) return missing;
  try {
    return await withoutScope(async (tx) => {
      const link = await takeLink(tx, "change_email", token);
      if (!link) return missing;
      await tx
        .update(users)
        .set({ email: link.sentTo, confirmedAt: sql`now()`, updatedAt: sql`now()` })
        .where(eq(users.id, scope.userId));
      await revokeLinks(tx, scope.userId);
      await queueMail(tx, { kind: "email_changed", recipient: scope.email, userId: scope.userId });
      return done;
    });
  } catch (error) {
    // Someone registered the address while the link lay in the inbox.
    if (isUniqueViolation(error)) return emailTaken;
    throw error;
  }
}

async function parseNewEmail(scope: Scope, input: unknown): Promise<Ok<string> | Invalid> {
  const parsed = parse(emailInput, input);
  const unchanged = parsed.kind === "ok" && parsed.value.email.toLowerCase() === scope.email.toLowerCase();
  return unchanged ? invalid({ email: ["did not change"] }) : parseFreeEmail(input);
}
