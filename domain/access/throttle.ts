import { and, eq, gt, lte, sql } from "drizzle-orm";
import type { Throttled } from "@/core/input/result";
import { secondsAhead } from "@/db/intervals";
import { throttles } from "@/db/schema/throttles";
import type { Transaction } from "@/db/transaction";
import { digest } from "./digest";

/** So many uses in a window that opens with the first of them. */
export interface Allowance {
  key: string[];
  uses: number;
  seconds: number;
}

/**
 * Takes one use from every allowance, or from none. Call it before the work, so that requests in
 * parallel cannot all slip through. Rows are locked in the order given, so keep one order.
 */
export async function spend(tx: Transaction, allowances: Allowance[]): Promise<Throttled | undefined> {
  for (const [index, allowance] of allowances.entries()) {
    const { count, secondsLeft } = await countUse(tx, allowance);
    if (count > allowance.uses) {
      await refund(tx, allowances.slice(0, index + 1));
      return { kind: "throttled", retryAfterSeconds: secondsLeft };
    }
  }
  return undefined;
}

export async function refund(tx: Transaction, allowances: Allowance[]): Promise<void> {
  for (const { key } of allowances) {
    await tx
      .update(throttles)
      .set({ count: sql`greatest(${throttles.count} - 1, 0)` })
      .where(eq(throttles.key, digest(JSON.stringify(key))));
  }
}

/** Remembers a key for a while, for `isMarked`. */
export async function mark(tx: Transaction, key: string[], seconds: number): Promise<void> {
  const expiresAt = secondsAhead(seconds);
  await tx
    .insert(throttles)
    .values({ key: digest(JSON.stringify(key)), count: 0, expiresAt })
    .onConflictDoUpdate({ target: throttles.key, set: { expiresAt } });
}

export async function isMarked(tx: Transaction, key: string[]): Promise<boolean> {
  const live = and(eq(throttles.key, digest(JSON.stringify(key))), gt(throttles.expiresAt, sql`now()`));
  return (await tx.$count(throttles, live)) > 0;
}

export async function pruneThrottles(tx: Transaction): Promise<void> {
  await tx.delete(throttles).where(lte(throttles.expiresAt, sql`now()`));
}

async function countUse(
  tx: Transaction,
  { key, seconds }: Allowance,
): Promise<{ count: number; secondsLeft: number }> {
  const expired = sql`${throttles.expiresAt} <= now()`;
  const [row] = await tx
    .insert(throttles)
    .values({ key: digest(JSON.stringify(key)), count: 1, expiresAt: secondsAhead(seconds) })
    .onConflictDoUpdate({
      target: throttles.key,
      set: {
        count: sql`case when ${expired} then 1 else ${throttles.count} + 1 end`,
        expiresAt: sql`case when ${expired} then excluded.expires_at else ${throttles.expiresAt} end`,
      },
    })
    .returning({
      count: throttles.count,
      secondsLeft: sql<number>`round(extract(epoch from ${throttles.expiresAt} - now()))::int`,
    });
  if (!row) throw new Error("An upsert returned no row.");
  return row;
}
