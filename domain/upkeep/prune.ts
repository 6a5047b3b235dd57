import { withoutScope } from "@/db/transaction";
import { pruneThrottles } from "../access/throttle";
import { pruneTokens } from "../accounts";
import { emptyOldTrash } from "../entries";
import { pruneFiles } from "../files/storage";
import { pruneMail } from "../mail";
import { pruneSealed } from "../sealed";

/** Deletes what has expired. */
export async function prune(): Promise<void> {
  for (const step of [pruneTokens, pruneMail, pruneThrottles, emptyOldTrash, pruneSealed, pruneFiles])
    await withoutScope(step);
}
