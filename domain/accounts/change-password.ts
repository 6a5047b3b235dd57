import { allErrors, ok, parse, type Invalid, type Ok, type Throttled } from "@/core/input/result";
import { users } from "@/db/schema/accounts";
import { type Scope, type Transaction } from "@/db/transaction";
import { eq, sql } from "drizzle-orm";
import { queueMail } from "../mail";
import { checkFreshProof } from "./fresh-proof";
import { hashPassword, newPasswordInput } from "./passwords";
import { ofOtherLogIns, revokeReplicas } from "./revoke-replicas";
import { afterProof } from "./second-factor";
import { deleteTokens, issueToken, revokeLinks } from "./tokens";

/** Ends every log-in, the caller's too, and gives the token of one to take its place. */
export async function changePassword(
  scope: Scope,
  input: unknown,
  client: string,
  device?: string,
): Promise<Ok<string> | Invalid | Throttled> {
  const proof = await checkFreshProof(scope, input, client);
  if (proof.kind === "throttled") return proof;
  const parsed = parse(newPasswordInput, input);
  if (proof.kind !== "ok" || parsed.kind !== "ok") return allErrors(proof, parsed);

  const hashedPassword = await hashPassword(parsed.value.password);
  return afterProof(proof.value, input, async (tx) => {
    await replacePassword(tx, scope.userId, hashedPassword, scope.logInId);
    const { userId, remembered } = scope;
    return ok(await issueToken(tx, { userId, context: "log_in", remembered, name: device }));
  });
}

/** Every device wipes its copy of the diary, but for the one whose log-in asked. */
export async function replacePassword(
  tx: Transaction,
  userId: string,
  hashedPassword: string,
  logInId?: string,
): Promise<void> {
  const [user] = await tx
    .update(users)
    .set({ hashedPassword, updatedAt: sql`now()` })
    .where(eq(users.id, userId))
    .returning({ email: users.email });
  await deleteTokens(tx, userId, ["log_in", "second_factor", "api"]);
  await revokeReplicas(tx, userId, logInId ? ofOtherLogIns(logInId) : undefined);
  await revokeLinks(tx, userId);
  if (user) await queueMail(tx, { kind: "password_changed", recipient: user.email, userId });
}
