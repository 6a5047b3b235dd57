import { asOwnId } from "@/core/formats/importing/identities";
import type { ImportContext } from "@/core/formats/importing/prepare-entry";
import { skipped, type ArchiveExtra } from "@/core/formats/record";
import { done, parse, type Invalid, type Missing, type Ok } from "@/core/input/result";
import { entries } from "@/db/schema/entries";
import { withScope, type Scope } from "@/db/transaction";
import { eq } from "drizzle-orm";
import { z } from "zod";
// Not by its index, which would load mail and the list of common passwords into every worker.
import { updatePreferences } from "../accounts/preferences";
import { createBook, getBook } from "../books";
import { findOrCreateJournal, journalInput, updateJournal } from "../journals";
import { createTemplate, getTemplate } from "../templates";

const shelved = z.object({
  readingPage: z.int32().nonnegative().catch(0),
  createdAt: z.coerce.date().optional().catch(undefined),
});

/** Stores what our own archive holds beside its entries, unless it is there already. */
export async function storeArchiveExtra(
  scope: Scope,
  { importId, identities, ownBooks }: ImportContext & { importId: string },
  { kind, where, sourceId = where, input }: ArchiveExtra,
): Promise<{ warning?: string; books: number }> {
  const [id, ownId = ""] = [identities.idOfSource(sourceId), asOwnId(sourceId)];
  let result: Ok<unknown> | Invalid | Missing = done;
  let books = 0;

  switch (kind) {
    case "settings":
      // Mail is not to start, or stop, without being asked for here.
      if (await isNewDiary(scope))
        result = await updatePreferences(scope, { ...input, reminderHour: undefined });
      break;
    case "journal": {
      const parsed = (result = parse(journalInput, input));
      if (parsed.kind !== "ok") break;
      const journalId = await withScope(scope, (tx) =>
        findOrCreateJournal(scope, tx, { ...parsed.value, importId }),
      );
      if (await isNewDiary(scope)) result = await updateJournal(scope, journalId, input);
      break;
    }
    case "template":
      if (!((await getTemplate(scope, id)) ?? (await getTemplate(scope, ownId))))
        result = await createTemplate(scope, input, { id, importId });
      break;
    case "book":
      if (await getBook(scope, ownId)) ownBooks.add(ownId);
      else if (!(await getBook(scope, id))) {
        result = await createBook(scope, input, undefined, { id, importId, ...shelved.parse(input) });
        books = Number(result.kind === "ok");
      }
  }
  const problems =
    result.kind === "invalid"
      ? Object.entries(result.fields).map(([name, texts]) => `its ${name} ${texts.join(" and ")}`)
      : [];
  return { books, warning: problems.length > 0 ? skipped(where, problems.join(", and ")).text : undefined };
}

/** A diary that is in use keeps its own settings. */
async function isNewDiary(scope: Scope): Promise<boolean> {
  const some = await withScope(scope, (tx) =>
    tx.select({ id: entries.id }).from(entries).where(eq(entries.userId, scope.userId)).limit(1),
  );
  return some.length === 0;
}
