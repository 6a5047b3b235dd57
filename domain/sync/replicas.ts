import { isId } from "@/core/input/ids";
import { done, found, missing, ok, parse, type Invalid, type Missing, type Ok } from "@/core/input/result";
import { ownRow } from "@/db/owned-row";
import { usersTokens } from "@/db/schema/accounts";
import { replicas } from "@/db/schema/sync";
import { readWithoutScope, withoutScope, type Scope } from "@/db/transaction";
import { and, desc, eq, isNull, sql, type SQL } from "drizzle-orm";
import { z } from "zod";

export type Replica = Pick<typeof replicas.$inferSelect, "id" | "name" | "logInId" | "syncedAt">;

/** `unknown` may be the last copy of a diary that the server has lost. */
export type Standing = "known" | "revoked" | "unknown";

export const replicaInput = z.object({
  rescueKey: z
    .string()
    .max(200)
    .optional()
    .describe("Given back by `GET /replicas/{id}`, even once it is revoked"),
});

/** Its log-in is remembered from now on, or it could not send anything after the browser was closed. */
export async function addReplica(
  scope: Scope,
  input: unknown,
  name: string,
): Promise<Ok<{ id: string }> | Invalid> {
  const parsed = parse(replicaInput, input);
  if (parsed.kind !== "ok") return parsed;
  const [id, { userId, logInId }] = [crypto.randomUUID(), scope];
  await withoutScope(async (tx) => {
    // A browser has one, so an earlier one has been evicted or replaced. Revoking it would wipe a device that never got this reply.
    await tx
      .delete(replicas)
      .where(and(ownRow(scope, replicas, logInId, "logInId"), isNull(replicas.revokedAt)));
    await tx.insert(replicas).values({ id, userId, logInId, name, ...parsed.value });
    await tx
      .update(usersTokens)
      .set({ remembered: true })
      .where(ownRow(scope, usersTokens, logInId));
  });
  return ok({ id });
}

/** The device wipes itself at its next contact. Unless it is the one that asks, its log-in ends too. */
export async function removeReplica(scope: Scope, id: string): Promise<Ok | Missing> {
  return withoutScope(async (tx) => {
    const [replica] = await tx
      .update(replicas)
      .set({ revokedAt: sql`now()` })
      .where(ownReplica(scope, id))
      .returning();
    if (replica?.logInId && replica.logInId !== scope.logInId)
      await tx.delete(usersTokens).where(ownRow(scope, usersTokens, replica.logInId));
    return replica ? done : missing;
  });
}

/** The latest synced first. */
export async function listReplicas(scope: Scope): Promise<Replica[]> {
  const { id, name, logInId, syncedAt } = replicas;
  return readWithoutScope((tx) =>
    tx
      .select({ id, name, logInId, syncedAt })
      .from(replicas)
      .where(and(eq(replicas.userId, scope.userId), isNull(replicas.revokedAt)))
      .orderBy(desc(syncedAt)),
  );
}

export async function rescueKeyOf(
  scope: Scope,
  id: string,
): Promise<Ok<{ rescueKey: string | null }> | Missing> {
  const [row] = await readWithoutScope((tx) =>
    tx.select({ rescueKey: replicas.rescueKey }).from(replicas).where(ownReplica(scope, id)),
  );
  return found(row);
}

/** All that is told to one who has a replica's id, and not its user's log-in. */
export async function standingOf(id = ""): Promise<Standing> {
  const [row] = isId(id)
    ? await readWithoutScope((tx) =>
        tx.select({ revokedAt: replicas.revokedAt }).from(replicas).where(eq(replicas.id, id)),
      )
    : [];
  return !row ? "unknown" : row.revokedAt ? "revoked" : "known";
}

/** A token reaches only those that it made itself, or it could end a browser's log-in or take its place. */
export function ownReplica(scope: Scope, id: string): SQL | undefined {
  return and(ownRow(scope, replicas, id), scope.byToken ? eq(replicas.logInId, scope.logInId) : undefined);
}
