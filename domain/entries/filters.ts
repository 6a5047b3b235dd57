import { and, eq, gte, inArray, lt, lte, sql, type SQL } from "drizzle-orm";
import { z } from "zod";
import { dateField, idField, nameField } from "@/core/input/fields";
import { keyOf } from "@/core/text/tags";
import { daysOf } from "@/core/time/date-arithmetic";
import { isId } from "@/db/owned-row";
import { entries } from "@/db/schema/entries";
import type { Scope } from "@/db/transaction";
import { liveEntries } from "./entry";

const flagField = z
  .union([z.boolean(), z.stringbool()], "must be true or false")
  .meta({ type: "boolean", anyOf: undefined });

/** Ways to choose among entries. All that are given must hold. */
export const entryFilters = z
  .object({
    from: dateField,
    to: dateField,
    /** An id or a name. */
    journal: nameField,
    tag: nameField.transform((name) => keyOf(name.replace(/^#(?=\S)/, ""))),
    mood: nameField,
    starred: flagField,
    photo: flagField,
    /** Those that quote this book. */
    book: idField,
    /** Those of this date in earlier years. */
    anniversary: dateField,
  })
  .partial()
  .refine(({ from, to }) => !from || !to || from <= to, {
    path: ["to"],
    error: "is before the start of the range",
  });

export type EntryFilters = z.infer<typeof entryFilters>;

export function matching(scope: Scope, filters: EntryFilters): SQL | undefined {
  const { from, to, journal, tag, mood, starred, photo, book, anniversary } = filters;
  const owner = sql`user_id = ${scope.userId}`;
  const hasPhoto = sql`exists (select from entry_photos where entry_id = entries.id and placement <> 'removed')`;
  return and(
    liveEntries(scope),
    from ? gte(entries.date, from) : undefined,
    to ? lte(entries.date, to) : undefined,
    journal
      ? isId(journal)
        ? eq(entries.journalId, journal)
        : sql`journal_id = (select id from journals where ${owner} and key = ${keyOf(journal)})`
      : undefined,
    tag
      ? sql`entries.id in (
          select entry_id from entry_tags where tag_id = (select id from tags where ${owner} and key = ${tag}))`
      : undefined,
    mood ? eq(entries.mood, mood) : undefined,
    starred === undefined ? undefined : eq(entries.starred, starred),
    photo === undefined ? undefined : photo ? hasPhoto : sql`not ${hasPhoto}`,
    book ? sql`entries.id in (select entry_id from quotations where book_id = ${book})` : undefined,
    anniversary ? onAnniversary(anniversary) : undefined,
  );
}

function onAnniversary(date: string): SQL | undefined {
  const monthDay = Number(date.slice(5).replace("-", ""));
  const standsForLeapDay = monthDay === 228 && daysOf(date.slice(0, 7)).length === 28;
  return and(
    inArray(entries.monthDay, standsForLeapDay ? [228, 229] : [monthDay]),
    lt(entries.date, `${date.slice(0, 4)}-01-01`),
  );
}
