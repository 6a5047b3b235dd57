import { withScope, type Scope, type Transaction } from "@/db/transaction";

/** Thrown inside a transaction that has come upon heavy work, so as to hold no connection or lock while that is done. */
export class WorkAhead extends Error {
  constructor(readonly work: () => Promise<unknown>) {
    super("There is work to do before this transaction.");
  }
}

/** `withScope`, begun again after each `WorkAhead`. */
export async function withWorkAhead<T>(scope: Scope, write: (tx: Transaction) => Promise<T>): Promise<T> {
  for (;;) {
    try {
      return await withScope(scope, write);
    } catch (error) {
      if (!(error instanceof WorkAhead)) throw error;
      await error.work();
    }
  }
}
