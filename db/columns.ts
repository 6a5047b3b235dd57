import { sql, type HasDefault, type NotNull, type SQL } from "drizzle-orm";
import { customType, timestamp, type AnyPgColumn, type PgTimestampBuilderInitial } from "drizzle-orm/pg-core";

export const citext = customType<{ data: string }>({ dataType: () => "citext" });

export const tsvector = customType<{ data: string }>({ dataType: () => "tsvector" });

export const bytea = customType<{ data: Buffer }>({ dataType: () => "bytea" });

/** Milliseconds, like a JavaScript date, so that a value read back can serve as a page's key. */
export function instant(): PgTimestampBuilderInitial<""> {
  return timestamp({ withTimezone: true, precision: 3 });
}

export function instantOfInsert(): HasDefault<NotNull<PgTimestampBuilderInitial<"">>> {
  return instant().notNull().defaultNow();
}

/** For the API. Postgres would break the lines. */
export function inBase64(column: AnyPgColumn): SQL<string> {
  return sql`translate(encode(${column}, 'base64'), E'\\n', '')`;
}

/** As JSON would have it, without a `Date` being made on the way. */
export function inJson<Column extends AnyPgColumn>(
  column: Column,
): SQL<Column["_"]["notNull"] extends true ? string : string | null> {
  return sql`to_char(${column} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
}
