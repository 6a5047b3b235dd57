import { sql } from "drizzle-orm";
import { withoutScope, type Transaction } from "./transaction";

/** Advisory locks, which hold across every app process on the database. */
export const LOCKS = { migration: 4000_001, firstAccount: 4000_002, outbox: 4000_003 } as const;

/** Waits for the lock, and holds it until the transaction ends. */
export async function lock(tx: Transaction, name: keyof typeof LOCKS): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(${LOCKS[name]})`);
}

const LOCKS_OF_ONE = { journals: 1, imports: 2, circle: 3 } as const;

/** The same, for one user or one record. */
export async function lockFor(tx: Transaction, name: keyof typeof LOCKS_OF_ONE, id: string): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(${LOCKS_OF_ONE[name]}, hashtext(${id}))`);
}

/** Does long work under a lock that goes with the process if that is killed. Nothing, if another has the lock. */
export function whileLocked<T>(
  name: keyof typeof LOCKS_OF_ONE,
  id: string,
  work: () => Promise<T>,
): Promise<T | undefined> {
  return withoutScope(async (tx) => {
    const { rows } = await tx.execute<{ held: boolean }>(
      sql`select pg_try_advisory_xact_lock(${LOCKS_OF_ONE[name]}, hashtext(${id})) as held`,
    );
    return rows[0]?.held ? work() : undefined;
  });
}
