import * as z from "zod";
import { dateField, idField, nameField } from "../input/fields";
import { monthDayOf } from "../search/periods";
import { queryField } from "../search/query-field";
import { keyOf } from "../text/tags";
import { daysOf } from "../time/date-arithmetic";
import { parseBounds } from "./map";

const flagField = z
  .union([z.boolean(), z.stringbool()], "must be true or false")
  .meta({ type: "boolean", anyOf: undefined });

const boundsField = z
  .string()
  .describe("south,west,north,east in degrees")
  .transform((typed, context) => {
    const bounds = parseBounds(typed);
    if (!bounds) context.addIssue("must be south,west,north,east in degrees");
    return bounds ?? z.NEVER;
  });

/** Ways to choose among entries by anything but their words. All that are given must hold. */
export const factFilters = z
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
    /** Those that link to this entry. */
    linksTo: idField,
    /** Those of this date in earlier years. */
    anniversary: dateField,
    /** A place's name, as it is spelt. */
    place: nameField,
    /** Those whose position lies in this box. */
    within: boundsField,
  })
  .partial()
  .refine(({ from, to }) => !from || !to || from <= to, {
    path: ["to"],
    error: "is before the start of the range",
  });

export const entryFilters = factFilters.safeExtend({
  q: queryField.unwrap().optional(),
  search: queryField.unwrap().optional(),
});

export type FactFilters = z.infer<typeof factFilters>;
export type EntryFilters = z.infer<typeof entryFilters>;

/** The days that count as a date's anniversary, as 229 for 29 February. A year with no such day has it on the 28th. */
export function anniversariesOf(date: string): number[] {
  const monthDay = monthDayOf(date);
  return monthDay === 228 && daysOf(date.slice(0, 7)).length === 28 ? [228, 229] : [monthDay];
}
