import type { Scope, Transaction } from "@/db/transaction";
import { recordPhotos } from "./photos";
import { recordQuotations } from "./quotations";

/** Most entries link to nothing, and their autosave should not pay for looking. */
export async function recordLinks(
  scope: Scope,
  tx: Transaction,
  id: string,
  before: string,
  after: string,
): Promise<void> {
  const mentions = (path: string): boolean =>
    before !== after && (before.includes(path) || after.includes(path));
  if (mentions("/books/")) await recordQuotations(scope, tx, id, after);
  if (mentions("/photos/")) await recordPhotos(scope, tx, id, after);
}
