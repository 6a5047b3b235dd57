import { sql } from "drizzle-orm";
import { ownRow } from "@/db/owned-row";
import { entries } from "@/db/schema/entries";
import { withScope, type Scope, type Transaction } from "@/db/transaction";
import { BLANK, done, found, invalid, missing, ok, parse } from "../result";
import type { Invalid, Missing, Ok, Stale } from "../result";
import { wallClockIn } from "../text/dates";
import { excerptOf } from "../text/markdown";
import { entryColumns, type Entry } from "./entry";
import { entryChangesInput, newEntryInput } from "./input";
import { recordQuotations } from "./quotations";

export async function getEntry(scope: Scope, id: string): Promise<Entry | undefined> {
  return withScope(scope, (tx) => findEntry(scope, tx, id));
}

/**
 * A create may be sent again when its reply was lost. With an id that the user already has, it stores
 * nothing and gives that entry back; with someone else's id, the result is `missing`.
 */
export async function createEntry(
  scope: Scope,
  input: unknown,
): Promise<Ok<{ entry: Entry; created: boolean }> | Invalid | Missing> {
  const parsed = parse(newEntryInput, input);
  if (parsed.kind !== "ok") return parsed;
  const { id, title = "", content = "", timeZone = scope.timeZone } = parsed.value;
  if (isBlank(title, content)) return invalid({ content: [BLANK] });

  const now = wallClockIn(timeZone);
  const { date = now.date, time = now.time } = parsed.value;
  return withScope(scope, async (tx) => {
    const [entry] = await tx
      .insert(entries)
      .values({ id, userId: scope.userId, title, content, excerpt: excerptOf(content), date, time, timeZone })
      .onConflictDoNothing()
      .returning(entryColumns);
    if (entry) {
      await recordQuotations(scope, tx, entry.id, content);
      return ok({ entry, created: true });
    }

    const earlier = id && (await findEntry(scope, tx, id));
    return earlier ? ok({ entry: earlier, created: false }) : missing;
  });
}

export async function updateEntry(
  scope: Scope,
  id: string,
  input: unknown,
): Promise<Ok<Entry> | Invalid | Missing | Stale<Entry>> {
  return withScope(scope, async (tx) => {
    const [current] = await tx
      .select(entryColumns)
      .from(entries)
      .where(ownRow(scope, entries, id))
      .for("update");
    if (!current) return missing;
    const parsed = parse(entryChangesInput, input);
    if (parsed.kind !== "ok") return parsed;

    const { version, ...changes } = parsed.value;
    if (version !== current.version) return { kind: "stale", current };
    if (isBlank(changes.title ?? current.title, changes.content ?? current.content)) {
      return invalid({ content: [BLANK] });
    }

    const excerpt = changes.content === undefined ? undefined : excerptOf(changes.content);
    const [entry] = await tx
      .update(entries)
      .set({ ...changes, excerpt, version: version + 1, updatedAt: sql`now()` })
      .where(ownRow(scope, entries, id))
      .returning(entryColumns);
    if (changes.content !== undefined) await recordQuotations(scope, tx, id, changes.content);
    return found(entry);
  });
}

export async function deleteEntry(scope: Scope, id: string): Promise<Ok | Missing> {
  const { rowCount } = await withScope(scope, (tx) => tx.delete(entries).where(ownRow(scope, entries, id)));
  return rowCount ? done : missing;
}

async function findEntry(scope: Scope, tx: Transaction, id: string): Promise<Entry | undefined> {
  const [entry] = await tx
    .select(entryColumns)
    .from(entries)
    .where(ownRow(scope, entries, id));
  return entry;
}

function isBlank(title: string, content: string): boolean {
  return title === "" && content.trim() === "";
}
