import { entries } from "@/db/schema/entries";
import { withoutScope } from "@/db/transaction";
import { log } from "@/runtime/log";
import { isNull, sql } from "drizzle-orm";
import { scopeForJob } from "../accounts/job-scope";
import { typeOlderFiles } from "../files/storage";
import { withWorkAhead } from "../workers/ahead";
import { Rewrite } from "./rewrite";

/** For entries that a migration left with no word count, since SQL cannot split text as `terms.ts` does. */
export async function deriveMissing(): Promise<void> {
  const { rows } = await withoutScope((tx) =>
    tx.execute<{ id: string }>(sql`select users_with_underived_entries() as id`),
  );
  if (rows.length > 0) log.info("Indexing entries for this release");
  for (const { id } of rows) {
    const scope = await scopeForJob(id);
    if (!scope) continue;
    await typeOlderFiles(scope);
    const rewrite = new Rewrite(scope);
    await withWorkAhead(scope, (tx) => rewrite.apply(tx, isNull(entries.wordCount)));
  }
}
