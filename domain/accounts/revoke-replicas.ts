import { replicas } from "@/db/schema/sync";
import type { Transaction } from "@/db/transaction";
import { and, eq, isNull, sql, type SQL } from "drizzle-orm";

/** For when log-ins are ended on purpose: their devices then wipe the diary. One that merely expires wipes nothing. */
export async function revokeReplicas(tx: Transaction, userId: string, which?: SQL): Promise<void> {
  await tx
    .update(replicas)
    .set({ revokedAt: sql`now()` })
    .where(and(eq(replicas.userId, userId), isNull(replicas.revokedAt), which));
}

export function ofLogIn(logInId: string): SQL {
  return eq(replicas.logInId, logInId);
}

export function ofOtherLogIns(logInId: string): SQL {
  return sql`log_in_id is distinct from ${logInId}`;
}
