import { sql, type Column, type SQL } from "drizzle-orm";
import { z } from "zod";
import { BLANK, invalid, ok, parse, TAKEN, type Invalid, type Ok } from "@/core/input/result";
import { characterCount, storable } from "@/core/text/plain";
import { users } from "@/db/schema/accounts";
import { withoutScope, type Transaction } from "@/db/transaction";

export const emailTaken = invalid({ email: [TAKEN] });

export const emailInput = z.object({
  email: z
    .string()
    .trim()
    .min(1, { error: BLANK, abort: true })
    .regex(/^[^@\s,;]+@[^@\s,;]+$/, "must have one @ sign, and no spaces, commas or semicolons")
    // Mail software reads these as syntax, and could deliver to another address than the one stored.
    .regex(/^[^<>()[\]:"\\\p{Cc}\p{Cs}]*$/u, "can't have brackets, quotes, colons or hidden characters")
    .refine((email) => characterCount(email) <= 160, "should be at most 160 characters"),
});

/** In any case. citext would do that only in some locales, and only where its schema is on the search path. */
export function isAddress(column: Column, email: string): SQL {
  return sql`email_key(${column}::text) = email_key(${email})`;
}

/** An installation in the C locale may have two accounts from before it took their addresses for one. */
export function exactFirst(email: string): SQL {
  return sql`lower(${users.email}::text) <> lower(${storable(email).trim()})`;
}

/** Postgres folds the case, as it does to find a user, so that no spelling gets a throttle of its own. */
export async function foldCase(tx: Transaction, email: string): Promise<string> {
  const { rows } = await tx.execute<{ folded: string }>(sql`select email_key(${email}) as folded`);
  return rows[0]?.folded ?? email;
}

/** The address in the input, if it is valid and no account has it. */
export async function parseFreeEmail(input: unknown): Promise<Ok<string> | Invalid> {
  const parsed = parse(emailInput, input);
  if (parsed.kind !== "ok") return parsed;
  const { email } = parsed.value;
  const holders = await withoutScope((tx) => tx.$count(users, isAddress(users.email, email)));
  return holders > 0 ? emailTaken : ok(email);
}
