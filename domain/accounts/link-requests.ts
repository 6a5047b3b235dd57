import { done, parse, type Invalid, type Ok, type Throttled } from "@/core/input/result";
import { MINUTE } from "@/db/intervals";
import { users } from "@/db/schema/accounts";
import { withoutScope, type Transaction } from "@/db/transaction";
import { spend } from "../access/throttle";
import { queueMail } from "../mail";
import { emailInput, exactFirst, foldCase, isAddress } from "./email-addresses";
import type { LinkContext } from "./tokens";

/**
 * A visitor asks for a link by mail. The work is the same for every address, so neither the answer
 * nor its timing shows who has an account: whether to write is decided when the mail is due.
 */
export async function requestLink(
  kind: "confirm" | "reset_password",
  input: unknown,
  client: string,
): Promise<Ok | Invalid | Throttled> {
  const parsed = parse(emailInput, input);
  if (parsed.kind !== "ok") return parsed;
  const { email } = parsed.value;

  return withoutScope(async (tx) => {
    const throttled = await spend(tx, [
      { key: ["links for client", client], uses: 60, seconds: 15 * MINUTE },
    ]);
    if (throttled) return throttled;
    // Silently, since saying so would show that someone else has been asking for this address.
    if (await spendMailTo(tx, kind, email)) return done;

    const [user] = await tx
      .select({ id: users.id, email: users.email })
      .from(users)
      .where(isAddress(users.email, email))
      .orderBy(exactFirst(email));
    await queueMail(tx, { kind, recipient: user?.email ?? email, userId: user?.id ?? null });
    return done;
  });
}

/** Keeps anyone from flooding an inbox through us. */
export async function spendMailTo(
  tx: Transaction,
  kind: LinkContext,
  email: string,
): Promise<Throttled | undefined> {
  return spend(tx, [{ key: ["mail", kind, await foldCase(tx, email)], uses: 3, seconds: 15 * MINUTE }]);
}
