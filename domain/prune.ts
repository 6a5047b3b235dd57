import { withoutScope } from "@/db/transaction";
import { pruneTokens } from "./accounts";
import { pruneMail } from "./mail";
import { pruneThrottles } from "./throttle";

/** Deletes rows that have expired. Nothing relies on it for a lifetime to end. */
export async function prune(): Promise<void> {
  for (const step of [pruneTokens, pruneMail, pruneThrottles]) await withoutScope(step);
}
