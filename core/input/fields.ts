import * as z from "zod";
import { characterCount, fitsInBytes, storable } from "../text/plain";
import { distinctNames, splitTags } from "../text/tags";
import { isTimeZone } from "../time/zones";
import { isId } from "./ids";

export const NAME_LIMIT = 300;

export const idField = z.string().refine(isId, "must be a UUID").toLowerCase().meta({ format: "uuid" });

const TOO_LONG = `should be at most ${NAME_LIMIT} characters`;

/** A title or a name: one trimmed line. */
export const nameField = z
  .string()
  .refine((value) => value.length <= 100 * NAME_LIMIT, { error: TOO_LONG, abort: true })
  .overwrite((value) =>
    storable(value)
      .replace(/[\r\n]+/g, " ")
      .trim(),
  )
  .refine((value) => characterCount(value) <= NAME_LIMIT, TOO_LONG)
  .meta({ maxLength: NAME_LIMIT });

/** A comma splits a name in two, as it does in a form. */
export function tagsField(most: number): z.ZodType<string[]> {
  const tooMany = `should be at most ${most}`;
  // Far past the limit, there is no need to see how many are alike.
  const isCountable = (names: string[]): boolean =>
    names.length <= 10 * most && names.reduce((sum, { length }) => sum + length, 0) <= 2 * most * NAME_LIMIT;
  return z
    .array(z.string())
    .refine(isCountable, { error: `${tooMany}, of up to ${NAME_LIMIT} characters each`, abort: true })
    .transform((names) => distinctNames(names.map(storable).flatMap(splitTags)).slice(0, most + 1))
    .pipe(z.array(nameField).max(most, tooMany));
}

export function longTextField(megabytes: number): z.ZodString {
  return z
    .string()
    .overwrite(storable)
    .refine((value) => fitsInBytes(value, megabytes * 2 ** 20), {
      error: `should be at most ${megabytes} MB`,
      params: { tooLarge: true },
    })
    .describe(`At most ${megabytes} MB of UTF-8`);
}

const NOT_A_DATE = "must be a real date, written like 2024-12-31";

// Postgres has no year 0.
export const dateField = z.iso.date(NOT_A_DATE).refine((value) => !value.startsWith("0000"), NOT_A_DATE);

export const timeField = z.iso.time({ precision: -1, error: "must be a time, written like 21:30" });

export const timeZoneField = z.string().refine(isTimeZone, "must be a time zone, such as Europe/Madrid");
