import { sql } from "drizzle-orm";
import { entries } from "@/db/schema/entries";
import { withScope, type Scope, type Transaction } from "@/db/transaction";
import { announce } from "../live";
import { BLANK, found, invalid, missing, ok, parse } from "../result";
import type { Invalid, Missing, Ok, Stale } from "../result";
import { wallClockIn } from "../text/dates";
import { excerptOf } from "../text/markdown";
import { photoIdsIn } from "../text/photo-links";
import { isBlank, type Writing } from "../text/writing";
import { entryColumns, liveEntry, type Entry } from "./entry";
import { findVersion, keepIfDue } from "./history";
import { entryChangesInput, newEntryInput } from "./input";
import { recordPhotos } from "./photos";
import { recordQuotations } from "./quotations";
import { leaveReceipt } from "./receipts";

export async function getEntry(scope: Scope, id: string): Promise<Entry | undefined> {
  return withScope(scope, (tx) => findEntry(scope, tx, id));
}

/**
 * A create may be sent again when its reply was lost. With an id that the user already has, it stores
 * nothing and gives that entry back; with someone else's or a trashed one's, the result is `missing`.
 */
export async function createEntry(
  scope: Scope,
  input: unknown,
): Promise<Ok<{ entry: Entry; created: boolean }> | Invalid | Missing> {
  const parsed = parse(newEntryInput, input);
  if (parsed.kind !== "ok") return parsed;
  const {
    id = crypto.randomUUID(),
    title = "",
    content = "",
    timeZone = scope.timeZone,
    sitting,
  } = parsed.value;
  if (isBlank({ title, content })) return invalid({ content: [BLANK] });

  const now = wallClockIn(timeZone);
  const { date = now.date, time = now.time } = parsed.value;
  return withScope(scope, async (tx) => {
    const { rowCount } = await tx
      .insert(entries)
      .values({
        id,
        userId: scope.userId,
        title,
        content,
        excerpt: excerptOf(content),
        date,
        time,
        timeZone,
        sitting,
      })
      .onConflictDoNothing();
    const created = rowCount === 1;
    if (created) {
      await recordLinks(scope, tx, id, "", content);
      await leaveReceipt(scope, tx, parsed.value, 1);
      await announce(scope, tx, { type: "entry", action: "created", id, version: 1 });
    }
    const entry = await findEntry(scope, tx, id);
    return entry ? ok({ entry, created }) : missing;
  });
}

export async function updateEntry(
  scope: Scope,
  id: string,
  input: unknown,
): Promise<Ok<Entry> | Invalid | Missing | Stale<Entry>> {
  return withScope(scope, async (tx) => {
    const current = await lockEntry(scope, tx, id);
    if (!current) return missing;
    const parsed = parse(entryChangesInput, input);
    if (parsed.kind !== "ok") return parsed;

    const { version, sitting = null, write, ...changes } = parsed.value;
    if (version !== current.version) return { kind: "stale", current };
    const { title = current.title, content = current.content } = changes;
    const hasAttachedPhoto = current.photos.some((photo) => !photoIdsIn(current.content).includes(photo.id));
    if (isBlank({ title, content }) && !hasAttachedPhoto) return invalid({ content: [BLANK] });
    await leaveReceipt(scope, tx, { sitting, write }, version + 1);
    return store(scope, tx, current, changes, sitting);
  });
}

/** A sitting of its own, so the text that it replaces goes into the history too. */
export async function restoreVersion(
  scope: Scope,
  id: string,
  versionId: string,
): Promise<Ok<Entry> | Missing> {
  return withScope(scope, async (tx) => {
    const [current, earlier] = [await lockEntry(scope, tx, id), await findVersion(scope, tx, id, versionId)];
    return current && earlier ? store(scope, tx, current, earlier, crypto.randomUUID()) : missing;
  });
}

async function store(
  scope: Scope,
  tx: Transaction,
  current: Entry,
  changes: Partial<Writing>,
  sitting: string | null,
): Promise<Ok<Entry> | Missing> {
  const { id } = current;
  const { title = current.title, content = current.content } = changes;
  const version = current.version + 1;
  const rewords = title !== current.title || content !== current.content;
  if (rewords || sitting !== current.sitting)
    await keepIfDue(scope, tx, current, { title, content, sitting });
  await tx
    .update(entries)
    .set({ ...changes, excerpt: excerptOf(content), version, sitting, updatedAt: sql`now()` })
    .where(liveEntry(scope, id));
  await recordLinks(scope, tx, id, current.content, content);
  await announce(scope, tx, { type: "entry", action: "updated", id, version });
  return found(await findEntry(scope, tx, id));
}

/** Most entries link to nothing, and their autosave should not pay for looking. */
async function recordLinks(
  scope: Scope,
  tx: Transaction,
  id: string,
  before: string,
  after: string,
): Promise<void> {
  const mentions = (path: string): boolean => before.includes(path) || after.includes(path);
  if (mentions("/books/")) await recordQuotations(scope, tx, id, after);
  if (mentions("/photos/")) await recordPhotos(scope, tx, id, after);
}

async function findEntry(scope: Scope, tx: Transaction, id: string): Promise<Entry | undefined> {
  const [entry] = await tx.select(entryColumns).from(entries).where(liveEntry(scope, id));
  return entry;
}

async function lockEntry(scope: Scope, tx: Transaction, id: string): Promise<Entry | undefined> {
  const [entry] = await tx
    .select(entryColumns)
    .from(entries)
    .where(liveEntry(scope, id))
    .for("no key update");
  return entry;
}
