import { and, desc, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { JOURNAL_COLORS, type Journal } from "@/core/diary/journal";
import { nameField } from "@/core/input/fields";
import {
  BLANK,
  found,
  invalid,
  missing,
  parse,
  TAKEN,
  type Invalid,
  type Missing,
  type Ok,
} from "@/core/input/result";
import { keyOf } from "@/core/text/tags";
import { isUniqueViolation } from "@/db/failure";
import { lockFor } from "@/db/locks";
import { ownRow } from "@/db/owned-row";
import { entries } from "@/db/schema/entries";
import { journals } from "@/db/schema/journals";
import { withScope, type Scope, type Transaction } from "@/db/transaction";
import { announce } from "../live";

const columns = {
  id: journals.id,
  name: journals.name,
  color: journals.color,
  isDefault: journals.isDefault,
};

export const journalInput = z.object({
  name: nameField.min(1, BLANK),
  color: z.enum(JOURNAL_COLORS, `must be one of ${JOURNAL_COLORS.join(", ")}`).optional(),
  isDefault: z.boolean().optional(),
});

/** The default first, and the others by name. */
export async function listJournals(scope: Scope): Promise<Journal[]> {
  return withScope(scope, (tx) =>
    tx
      .select(columns)
      .from(journals)
      .where(eq(journals.userId, scope.userId))
      .orderBy(desc(journals.isDefault), journals.key),
  );
}

export async function getJournal(scope: Scope, id: string): Promise<Journal | undefined> {
  return withScope(scope, (tx) => findJournal(scope, tx, id));
}

export async function createJournal(scope: Scope, input: unknown): Promise<Ok<Journal> | Invalid | Missing> {
  const parsed = parse(journalInput, input);
  if (parsed.kind !== "ok") return parsed;
  const { name, color, isDefault } = parsed.value;
  return changing(scope, async (tx, all) => {
    const id = crypto.randomUUID();
    const next = color ?? nextColor(all.length);
    await tx.insert(journals).values({ id, userId: scope.userId, name, key: keyOf(name), color: next });
    if (isDefault) await makeDefault(scope, tx, id);
    await announce(scope, tx, { type: "journal", action: "created", id });
    return found(await findJournal(scope, tx, id));
  });
}

/** A journal stops being the default only when another becomes it. */
export async function updateJournal(
  scope: Scope,
  id: string,
  input: unknown,
): Promise<Ok<Journal> | Invalid | Missing> {
  return changing(scope, async (tx, all) => {
    const journal = all.find((one) => one.id === id);
    if (!journal) return missing;
    const parsed = parse(journalInput.partial(), input);
    if (parsed.kind !== "ok") return parsed;
    const { name = journal.name, color, isDefault } = parsed.value;
    await tx
      .update(journals)
      .set({ name, key: keyOf(name), color })
      .where(ownRow(scope, journals, id));
    if (isDefault) await makeDefault(scope, tx, id);
    await announce(scope, tx, { type: "journal", action: "updated", id });
    return found(await findJournal(scope, tx, id));
  });
}

/** `moveTo` is the journal that takes its entries, or `trash`. */
export async function deleteJournal(scope: Scope, id: string, moveTo = ""): Promise<Ok | Invalid | Missing> {
  return changing(scope, async (tx, all) => {
    const journal = all.find((one) => one.id === id);
    if (!journal) return missing;
    const others = all.filter((one) => one !== journal);
    if (others.length === 0) return invalid({ moveTo: ["has nowhere to go: this is your only journal"] });
    const heir = moveTo === "trash" ? others[0] : others.find((one) => one.id === moveTo);
    if (!heir) return invalid({ moveTo: ["must be another of your journals, or the trash"] });

    // Waits for the entries that are being put into it.
    await tx
      .select()
      .from(journals)
      .where(ownRow(scope, journals, id))
      .for("update");
    await tx
      .update(entries)
      .set({
        journalId: heir.id,
        deletedAt: moveTo === "trash" ? sql`coalesce(deleted_at, now())` : undefined,
      })
      .where(ownRow(scope, entries, id, "journalId"));
    await tx.delete(journals).where(ownRow(scope, journals, id));
    if (journal.isDefault) await makeDefault(scope, tx, heir.id);
    return announce(scope, tx, { type: "journal", action: "deleted", id });
  });
}

/** The id of this journal or, with none named, of the default. It cannot be deleted until the transaction ends. */
export async function holdJournal(scope: Scope, tx: Transaction, id?: string): Promise<string | undefined> {
  const [journal] = await tx
    .select({ id: journals.id })
    .from(journals)
    .where(id ? ownRow(scope, journals, id) : eq(journals.userId, scope.userId))
    .orderBy(desc(journals.isDefault))
    .limit(1)
    .for("key share");
  return journal?.id;
}

/** For an import. With no name, it is the default journal. */
export async function findOrCreateJournal(
  scope: Scope,
  tx: Transaction,
  { name, color, importId }: { name: string; color?: string; importId: string },
): Promise<string> {
  const own = eq(journals.userId, scope.userId);
  if (name) {
    color ??= nextColor(await tx.$count(journals, own));
    await tx
      .insert(journals)
      .values({ userId: scope.userId, name, key: keyOf(name), color, importId })
      .onConflictDoNothing();
  }
  const [named] = await tx
    .select({ id: journals.id })
    .from(journals)
    .where(and(own, eq(journals.key, keyOf(name))))
    .for("key share");
  return named?.id ?? (await holdJournal(scope, tx)) ?? "";
}

/** Those that an import made, and that nothing is in. */
export async function dropEmptyJournals(scope: Scope, tx: Transaction, importId: string): Promise<void> {
  await lockFor(tx, "journals", scope.userId);
  const isEmpty = sql`not exists (select from entries where journal_id = journals.id)`;
  const [other] = await tx
    .select({ id: journals.id })
    .from(journals)
    .where(
      and(eq(journals.userId, scope.userId), sql`(import_id is distinct from ${importId} or not ${isEmpty})`),
    )
    .orderBy(desc(journals.isDefault), journals.createdAt)
    .limit(1);
  if (!other) return;
  await tx.delete(journals).where(and(ownRow(scope, journals, importId, "importId"), isEmpty));
  await makeDefault(scope, tx, other.id);
}

function nextColor(count: number): string {
  return JOURNAL_COLORS[count % JOURNAL_COLORS.length] ?? "rust";
}

/** One change to a user's journals at a time, so that there is always exactly one default. */
async function changing<T>(
  scope: Scope,
  work: (tx: Transaction, all: Journal[]) => Promise<T>,
): Promise<T | Invalid> {
  try {
    return await withScope(scope, async (tx) => {
      await lockFor(tx, "journals", scope.userId);
      const own = tx.select(columns).from(journals).where(eq(journals.userId, scope.userId));
      return work(tx, await own.orderBy(desc(journals.isDefault), journals.key));
    });
  } catch (error) {
    if (isUniqueViolation(error)) return invalid({ name: [TAKEN] });
    throw error;
  }
}

async function makeDefault(scope: Scope, tx: Transaction, id: string): Promise<void> {
  await tx
    .update(journals)
    .set({ isDefault: false })
    .where(and(eq(journals.userId, scope.userId), journals.isDefault));
  await tx
    .update(journals)
    .set({ isDefault: true })
    .where(ownRow(scope, journals, id));
}

async function findJournal(scope: Scope, tx: Transaction, id: string): Promise<Journal | undefined> {
  const [journal] = await tx
    .select(columns)
    .from(journals)
    .where(ownRow(scope, journals, id));
  return journal;
}
