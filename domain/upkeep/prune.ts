import { withoutScope } from "@/db/transaction";
import { pruneThrottles } from "../access/throttle";
import { pruneTokens } from "../accounts";
import { emptyOldTrash } from "../entries";
import { pruneFiles } from "../files/storage";
import { pruneMail } from "../mail";

/** Deletes what has expired. */
export async function prune(): Promise<void> {
  for (const step of [pruneTokens, pruneMail, pruneThrottles, emptyOldTrash, pruneFiles])
    await withoutScope(step);
}
