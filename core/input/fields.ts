import { z } from "zod";
import { characterCount, fitsInBytes, storable } from "../text/plain";
import { distinctNames, splitTags } from "../text/tags";
import { isTimeZone } from "../time/dates";
import { isId } from "./ids";

export const NAME_LIMIT = 300;

export const idField = z.string().refine(isId, "must be a UUID").toLowerCase().meta({ format: "uuid" });

/** A title or a name: one trimmed line. */
export const nameField = z
  .string()
  .overwrite((value) =>
    storable(value)
      .replace(/[\r\n]+/g, " ")
      .trim(),
  )
  .refine((value) => characterCount(value) <= NAME_LIMIT, `should be at most ${NAME_LIMIT} characters`)
  .meta({ maxLength: NAME_LIMIT });

/** A comma splits a name in two, as it does in a form. */
export function tagsField(most: number): z.ZodType<string[]> {
  return z
    .array(z.string())
    .transform((names) => distinctNames(names.map(storable).flatMap(splitTags)))
    .pipe(z.array(nameField).max(most, `should be at most ${most}`));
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
