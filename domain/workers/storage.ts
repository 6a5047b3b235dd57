// Work on large files. Its worker has database connections of its own, so the bytes never pass the serving thread.
import { Unreadable } from "@/core/formats/files/unreadable";
import { databaseUrl } from "@/db/pool";
import type { Scope } from "@/db/transaction";
import { processWide } from "@/runtime/process-wide";
import { settings } from "@/runtime/settings";
import { FairQueue } from "@/runtime/workers/fair-queue";
import { isWorkerStopped, WorkerPool, type Deadline } from "@/runtime/workers/pool";
import { thisProcess } from "@/runtime/workers/serve";

/** `server/workers/storage.ts` has the function for each. */
export type StorageTask =
  "saveBook" | "saveSentBook" | "shelveEntries" | "formatOfOpening" | "formatOfFile" | "runImport";

export const IMPORTS_AT_ONCE = 2;
const REQUESTS_AT_ONCE = 2;
const HEAP_MEGABYTES = 512;
const REQUEST_SECONDS = 600;
const IMPORT_STEP_SECONDS = 120;

const storage = processWide("storageWorkers", () => ({
  queue: new FairQueue(REQUESTS_AT_ONCE),
  pool: new WorkerPool({
    name: "storage",
    processes: REQUESTS_AT_ONCE + IMPORTS_AT_ONCE,
    heapMegabytes: HEAP_MEGABYTES,
    idleSeconds: 30,
  }),
}));

/** Has a worker do `task`, which goes by `name` there. A file that is too much for it is `Unreadable`. */
export function workOnFile<Args extends unknown[], Result>(
  scope: Scope,
  name: StorageTask,
  task: (scope: Scope, ...args: Args) => Promise<Result>,
  ...args: Args
): Promise<Result> {
  if (thisProcess.isWorker) return task(scope, ...args);
  return storage.queue.run(scope.userId, () => run(scope, name, args, { seconds: REQUEST_SECONDS }));
}

/** An import may take hours, so it has workers that no request waits for. */
export function workOnImport<Result>(scope: Scope, job: unknown, signal?: AbortSignal): Promise<Result> {
  return run(scope, "runImport", [job], { seconds: IMPORT_STEP_SECONDS, perStep: true, signal });
}

async function run<Result>(
  scope: Scope,
  name: StorageTask,
  args: unknown[],
  deadline: Deadline,
): Promise<Result> {
  try {
    return await storage.pool.run<Result>([settings(), databaseUrl(), name, [scope, ...args]], deadline);
  } catch (error) {
    if (!isWorkerStopped(error)) throw error;
    if (error.reason === "memory")
      throw new Unreadable(`takes more than ${HEAP_MEGABYTES} MB of memory to read`, true);
    if (error.reason === "time")
      throw new Unreadable(`has a part that takes more than ${deadline.seconds / 60} minutes to read`, true);
    throw error;
  }
}
