import { and, desc, lt } from "drizzle-orm";
import { z } from "zod";
import { cursorField, pageOf, type Page } from "@/core/input/paging";
import { ok, parse, type Invalid, type Ok } from "@/core/input/result";
import { losesMuch } from "@/core/writing/deleted-text";
import { ownRow } from "@/db/owned-row";
import { entryVersions } from "@/db/schema/entries";
import { withScope, type Scope, type Transaction } from "@/db/transaction";
import type { Entry } from "./entry";

export type Version = Omit<typeof entryVersions.$inferSelect, "userId" | "entryId">;

const MINUTE_MS = 60_000;
const PAUSE_THAT_ENDS_A_SITTING = 10 * MINUTE_MS;
const VERSIONS_PER_PAGE = 10;

/** Keeps the stored text if a sitting has ended with it, or if the next save takes much of it away. */
export async function keepIfDue(
  scope: Scope,
  tx: Transaction,
  stored: Entry,
  next: Pick<Entry, "title" | "content" | "sitting">,
): Promise<void> {
  const sittingEnded =
    next.sitting !== stored.sitting || Date.now() - stored.updatedAt.getTime() > PAUSE_THAT_ENDS_A_SITTING;
  const due =
    sittingEnded ||
    losesMuch(stored.content, next.content) ||
    (next.title === "" && stored.title !== "" && stored.content === "");
  // A key held down eats the text a line at a time.
  const shrinks = stored.content.length - next.content.length >= 40;
  if (!due && !shrinks) return;

  const [latest] = await tx
    .select()
    .from(entryVersions)
    .where(ownRow(scope, entryVersions, stored.id, "entryId"))
    .orderBy(desc(entryVersions.version))
    .limit(1);
  const { id: entryId, version, title, content, updatedAt: savedAt } = stored;
  if (latest?.title === title && latest.content === content) return;
  if (!due && latest?.content.includes(content.slice(0, -40)) && latest.content.length >= content.length)
    return;
  await tx.insert(entryVersions).values({ userId: scope.userId, entryId, version, title, content, savedAt });
}

/** The latest first. */
export async function listVersions(
  scope: Scope,
  entryId: string,
  input: unknown,
): Promise<Ok<Page<Version>> | Invalid> {
  const parsed = parse(z.object({ cursor: cursorField(z.tuple([z.int32()])) }), input);
  if (parsed.kind !== "ok") return parsed;
  const { cursor } = parsed.value;
  const { id, version, title, content, savedAt } = entryVersions;

  const rows = await withScope(scope, (tx) =>
    tx
      .select({ id, version, title, content, savedAt })
      .from(entryVersions)
      .where(and(ownRow(scope, entryVersions, entryId, "entryId"), cursor && lt(version, cursor[0])))
      .orderBy(desc(version))
      .limit(VERSIONS_PER_PAGE + 1),
  );
  return ok(pageOf(rows, VERSIONS_PER_PAGE, (row) => [row.version]));
}

export async function findVersion(
  scope: Scope,
  tx: Transaction,
  entryId: string,
  id: string,
): Promise<Pick<Version, "title" | "content"> | undefined> {
  const [version] = await tx
    .select({ title: entryVersions.title, content: entryVersions.content })
    .from(entryVersions)
    .where(and(ownRow(scope, entryVersions, id), ownRow(scope, entryVersions, entryId, "entryId")));
  return version;
}
