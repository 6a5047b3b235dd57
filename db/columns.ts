import type { HasDefault, NotNull } from "drizzle-orm";
import { customType, timestamp, type PgTimestampBuilderInitial } from "drizzle-orm/pg-core";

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
