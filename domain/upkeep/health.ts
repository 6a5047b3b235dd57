import { sql } from "drizzle-orm";
import { withoutScope } from "@/db/transaction";

export { isOutage } from "@/db/failure";

/** Throws unless the database answers. */
export async function checkDatabase(): Promise<void> {
  await withoutScope((tx) => tx.execute(sql`select 1`));
}
