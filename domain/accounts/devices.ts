import { done, missing, type Missing, type Ok } from "@/core/input/result";
import { ownRow } from "@/db/owned-row";
import { usersTokens } from "@/db/schema/accounts";
import { withoutScope, type Scope, type Transaction } from "@/db/transaction";
import { and, desc, eq, inArray, ne } from "drizzle-orm";
import { ofLogIn, ofOtherLogIns, revokeReplicas } from "./revoke-replicas";
import { isLive } from "./tokens";

/** A log-in on a device, or a personal token. */
export type Access = Pick<
  typeof usersTokens.$inferSelect,
  "id" | "name" | "readOnly" | "createdAt" | "usedAt"
>;

// Each claims to be the ones after it too.
const BROWSERS = {
  Edge: /Edg/,
  Opera: /OPR\//,
  Firefox: /Firefox|FxiOS/,
  Chrome: /Chrome|CriOS/,
  Safari: /Safari/,
};
const SYSTEMS = {
  iPhone: /iPhone/,
  iPad: /iPad/,
  Android: /Android/,
  Windows: /Windows/,
  macOS: /Mac OS/,
  ChromeOS: /CrOS/,
  Linux: /Linux/,
};

/** Such as "Firefox on Linux". Nothing else of a device is kept, not even its address. */
export function deviceName(userAgent: string): string {
  const first = (signs: Record<string, RegExp>): string | undefined =>
    Object.keys(signs).find((name) => signs[name]?.test(userAgent));
  return [first(BROWSERS) ?? "A browser", first(SYSTEMS)].filter(Boolean).join(" on ");
}

/** The latest used first. */
export async function listAccess(scope: Scope, context: "log_in" | "api"): Promise<Access[]> {
  const { id, name, readOnly, createdAt, usedAt } = usersTokens;
  return withoutScope((tx) =>
    tx
      .select({ id, name, readOnly, createdAt, usedAt })
      .from(usersTokens)
      .where(and(eq(usersTokens.userId, scope.userId), isLive(context)))
      .orderBy(desc(usedAt)),
  );
}

export async function revokeAccess(scope: Scope, id: string): Promise<Ok | Missing> {
  return withoutScope(async (tx) => {
    const { rowCount } = await tx
      .delete(usersTokens)
      .where(and(ownRow(scope, usersTokens, id), inArray(usersTokens.context, ["log_in", "api"])));
    if (!rowCount) return missing;
    await revokeReplicas(tx, scope.userId, ofLogIn(id));
    return done;
  });
}

export async function logOutOthers(scope: Scope): Promise<void> {
  await withoutScope((tx) => endOtherLogIns(scope, tx));
}

export async function endOtherLogIns({ userId, logInId }: Scope, tx: Transaction): Promise<void> {
  await revokeReplicas(tx, userId, ofOtherLogIns(logInId));
  await tx
    .delete(usersTokens)
    .where(
      and(
        eq(usersTokens.userId, userId),
        inArray(usersTokens.context, ["log_in", "second_factor"]),
        ne(usersTokens.id, logInId),
      ),
    );
}
