import { sql, type SQL } from "drizzle-orm";

export const MINUTE = 60;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

// Lifetimes go by the database's clock, which all app processes share.
export function secondsAgo(seconds: number): SQL {
  return sql`now() - make_interval(secs => ${seconds})`;
}

export function secondsAhead(seconds: number): SQL {
  return sql`now() + make_interval(secs => ${seconds})`;
}
