import { nameField } from "@/core/input/fields";
import { allErrors, BLANK, ok, parse, type Invalid, type Ok, type Throttled } from "@/core/input/result";
import { withoutScope, type Scope } from "@/db/transaction";
import { randomUUID } from "node:crypto";
import { z } from "zod";
import { checkFreshProof } from "./fresh-proof";
import { scopeOfToken } from "./log-ins";
import { proofHolds, wrongCurrentPassword } from "./password-check";
import { issueToken } from "./tokens";

/** Tells ours from a bearer token that a proxy adds for its own ends. */
export const API_TOKEN_PREFIX = "cmp_";

const tokenInput = z.object({ name: nameField.min(1, BLANK), access: z.enum(["read", "write"]) });

/** Gives the token, this once. It outlasts the log-in that makes it, so it takes fresh proof. */
export async function createApiToken(
  scope: Scope,
  input: unknown,
  client: string,
): Promise<Ok<{ id: string; token: string }> | Invalid | Throttled> {
  const [proof, parsed] = [await checkFreshProof(scope, input, client), parse(tokenInput, input)];
  if (proof.kind === "throttled") return proof;
  if (proof.kind !== "ok" || parsed.kind !== "ok") return allErrors(proof, parsed);
  const { name, access } = parsed.value;
  return withoutScope(async (tx) => {
    if (!(await proofHolds(tx, proof.value))) return wrongCurrentPassword;
    const id = randomUUID();
    const token = await issueToken(tx, {
      id,
      userId: scope.userId,
      context: "api",
      name,
      readOnly: access === "read",
    });
    return ok({ id, token: API_TOKEN_PREFIX + token });
  });
}

export function scopeOfApiToken(token: string): Promise<Scope | undefined> {
  return scopeOfToken("api", token.slice(API_TOKEN_PREFIX.length));
}
