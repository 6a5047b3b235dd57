import * as z from "zod";
import type { Invalid, Ok } from "./result";

export interface Page<T> {
  items: T[];
  nextCursor: string | null;
}

const BAD_LIMIT = "must be a whole number from 1 to 100";

export const limitField = z.coerce
  .number(BAD_LIMIT)
  .refine((limit) => Number.isInteger(limit) && limit >= 1 && limit <= 100, BAD_LIMIT)
  .meta({ type: "integer", minimum: 1, maximum: 100 })
  .default(30);

/** For a key that holds a timestamp. */
export const instantField = z.iso.datetime({ precision: 3 }).regex(/^[1-9]/);

/** A cursor is the sort key of the last row shown, so rows that come or go cannot shift a page. */
export function cursorField<Key>(key: z.ZodType<Key>): z.ZodType<Key | undefined> {
  return z
    .string()
    .transform((cursor, context) => {
      const parsed = key.safeParse(decode(cursor));
      if (parsed.success) return parsed.data;
      context.addIssue("is not one that this list gave out");
      return z.NEVER;
    })
    .optional();
}

/** Takes the rows of a query that asked for one more than the limit. */
export function pageOf<T>(rows: T[], limit: number, keyOf: (row: T) => unknown[]): Page<T> {
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return {
    items: rows.slice(0, limit),
    nextCursor: last ? cursorOf(keyOf(last)) : null,
  };
}

/** Every item of a list, a page at a time. */
export async function* everyItem<T>(
  list: (cursor: string | undefined) => Promise<Ok<Page<T>> | Invalid>,
): AsyncGenerator<T> {
  for (let cursor: string | null | undefined; cursor !== null;) {
    const page = await list(cursor);
    if (page.kind !== "ok") throw new Error("A list refused its own cursor.");
    yield* page.value.items;
    cursor = page.value.nextCursor;
  }
}

/** JSON in base64url. */
export function cursorOf(key: unknown[]): string {
  const bytes = new TextEncoder().encode(JSON.stringify(key));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function decode(cursor: string): unknown {
  try {
    const binary = atob(cursor.replaceAll("-", "+").replaceAll("_", "/"));
    return JSON.parse(new TextDecoder().decode(Uint8Array.from(binary, (byte) => byte.charCodeAt(0))));
  } catch {
    return undefined;
  }
}
