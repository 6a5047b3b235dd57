// Long reads of one moment, such as an export. Each holds a connection of its own for as long as it lasts.
import { processWide } from "@/runtime/process-wide";
import { FairQueue } from "@/runtime/workers/fair-queue";
import { databaseFailure } from "./failure";
import { LOCKS } from "./locks";
import { connectApart } from "./pool";
import { readAtOneMoment, type Scope } from "./transaction";

/** An open snapshot keeps Postgres from tidying, so one whose reader has stopped is ended. */
const LONGEST_PAUSE = "10min";

const snapshots = processWide("snapshots", () => new FairQueue(8, 2));

/** Gives `read` a scope that sees the user's data as it is now, whatever is written meanwhile. */
export function inSnapshot<T>(scope: Scope, read: (scope: Scope) => Promise<T>): Promise<T> {
  return snapshots.run(scope.userId, async () => {
    const client = await connectApart();
    try {
      const lost = new Promise<never>((_resolve, reject) =>
        client.once("error", (error) => reject(databaseFailure(error))),
      );
      const pause = client.query(
        `set idle_in_transaction_session_timeout = '${LONGEST_PAUSE}'; select pg_advisory_lock_shared(${LOCKS.objects})`,
      );
      return await Promise.race([pause.then(() => readAtOneMoment(client, scope, read)), lost]);
    } finally {
      void client.end();
    }
  });
}

/** The same for a stream, until that ends or is left. */
export async function* streamInSnapshot<T>(
  scope: Scope,
  stream: (scope: Scope) => AsyncIterable<T>,
): AsyncGenerator<T> {
  let finish: (value?: unknown) => void = () => undefined;
  const moment = await new Promise<Scope>((resolve, reject) => {
    inSnapshot(scope, (opened) => {
      resolve(opened);
      return new Promise((done) => (finish = done));
    }).catch(reject);
  });
  try {
    yield* stream(moment);
  } finally {
    finish();
  }
}
