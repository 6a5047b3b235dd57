import { sql } from "drizzle-orm";
import type { Transaction } from "./transaction";

/** Advisory locks, which hold across every app process on the database. */
export const LOCKS = { migration: 4000_001, firstAccount: 4000_002, outbox: 4000_003 } as const;

/** Waits for the lock, and holds it until the transaction ends. */
export async function lock(tx: Transaction, name: keyof typeof LOCKS): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(${LOCKS[name]})`);
}
