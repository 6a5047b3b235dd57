import { and, desc, eq, gte, isNull, lte, sql } from "drizzle-orm";
import { z } from "zod";
import { entries } from "@/db/schema/entries";
import { withScope, type Scope } from "@/db/transaction";
import { dateField, idField, timeField } from "../fields";
import { cursorField, instantField, limitField, pageOf, type Page } from "../paging";
import { invalid, ok, parse, type Invalid, type Ok } from "../result";
import { summaryColumns, type EntrySummary } from "./entry";

// The time is only a minute, so the order of writing comes before the id in breaking ties.
const ORDER = [entries.date, entries.time, entries.createdAt, entries.id];

const timelineInput = z.object({
  limit: limitField,
  cursor: cursorField(z.tuple([dateField, timeField, instantField, idField])),
  from: dateField.optional(),
  to: dateField.optional(),
  /** Only the entries that quote this book. */
  book: idField.optional(),
});

/** Newest first, by the writer's own calendar. */
export async function listEntries(scope: Scope, input: unknown): Promise<Ok<Page<EntrySummary>> | Invalid> {
  const parsed = parse(timelineInput, input);
  if (parsed.kind !== "ok") return parsed;
  const { limit, cursor, from, to, book } = parsed.value;
  if (from && to && to < from) return invalid({ to: ["is before the start of the range"] });

  const rows = await withScope(scope, (tx) =>
    tx
      .select(summaryColumns)
      .from(entries)
      .where(
        and(
          eq(entries.userId, scope.userId),
          isNull(entries.deletedAt),
          cursor && sql`${ORDER} < ${cursor}`,
          from ? gte(entries.date, from) : undefined,
          to ? lte(entries.date, to) : undefined,
          book ? sql`${entries.id} in (select entry_id from quotations where book_id = ${book})` : undefined,
        ),
      )
      .orderBy(...ORDER.map(desc))
      .limit(limit + 1),
  );
  return ok(pageOf(rows, limit, (row) => [row.date, row.time, row.createdAt, row.id]));
}
