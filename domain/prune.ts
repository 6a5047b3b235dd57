import { withoutScope } from "@/db/transaction";
import { pruneTokens } from "./accounts";
import { emptyOldTrash } from "./entries";
import { pruneFiles } from "./files/stored";
import { pruneMail } from "./mail";
import { pruneThrottles } from "./throttle";

/** Deletes what has expired. */
export async function prune(): Promise<void> {
  for (const step of [pruneTokens, pruneMail, pruneThrottles, emptyOldTrash, pruneFiles])
    await withoutScope(step);
}
