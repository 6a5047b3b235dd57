import { done, type Ok } from "@/core/input/result";
import type { Change } from "@/core/live/events";
import { executePrepared } from "@/db/prepared";
import type { Scope, Transaction } from "@/db/transaction";
import { sql } from "drizzle-orm";
import { CHANNEL } from "./listener";

/**
 * Postgres delivers it when the transaction commits, and not at all otherwise. Call it last: it
 * locks the user's row, which is what puts the user's changes in one order. `app.counted` tells the
 * feed's trigger not to count this change again.
 */
export async function announce(scope: Scope, tx: Transaction, change: Change): Promise<Ok> {
  await executePrepared(
    tx,
    sql`
    with counted as (update users set revision = revision + 1 where id = ${scope.userId} returning id, revision)
    select pg_notify(${CHANNEL}, jsonb_build_object(
      'topic', 'user:' || id,
      'message', ${JSON.stringify(change)}::jsonb || jsonb_build_object('revision', revision))::text),
      set_config('app.counted', id::text, true)
    from counted`,
  );
  return done;
}
