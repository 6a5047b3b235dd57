import { sql } from "drizzle-orm";
import { pgPolicy, type PgPolicy } from "drizzle-orm/pg-core";

/** Row-level security for a table with a `user_id`. The sub-select is evaluated once a query, not once a row. */
export function ownerPolicy(): PgPolicy {
  const isOwner = sql`user_id = (select current_user_id())`;
  return pgPolicy("owner_only", { using: isOwner, withCheck: isOwner });
}
