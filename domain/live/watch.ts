import type { LiveEvent } from "@/core/live/events";
import type { Scope } from "@/db/transaction";
import { currentRevision } from "../accounts/log-ins";
import { subscribe } from "./listener";

/** Also keeps proxies from closing a quiet stream, and notices a log-in that has expired. */
const SYNC_EVERY_MS = 25_000;

/** Passes on the user's changes until the log-in ends or the database is lost. Gives the function that stops it. */
export async function watchChanges(
  scope: Scope,
  { send, end }: { send: (event: LiveEvent) => void; end: () => void },
): Promise<() => void> {
  let stopped = false;
  const unsubscribe = await subscribe(
    { [`user:${scope.userId}`]: (event) => send(event as LiveEvent), [`log-in:${scope.logInId}`]: finish },
    finish,
  );
  const syncing = setInterval(() => void sync(), SYNC_EVERY_MS);
  await sync(true);
  return stop;

  async function sync(first?: true): Promise<void> {
    const revision = await currentRevision(scope).catch(() => undefined);
    if (stopped) return;
    if (revision === undefined) finish();
    else send({ type: "sync", revision, first });
  }

  function stop(): void {
    stopped = true;
    clearInterval(syncing);
    unsubscribe();
  }

  function finish(): void {
    stop();
    end();
  }
}
