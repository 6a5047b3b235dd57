import { setImmediate as letOthersRun } from "node:timers/promises";
import { ifLight } from "@/core/markdown/bounded-parser";
import type { Scope } from "@/db/transaction";
import { log } from "@/runtime/log";
import { processWide } from "@/runtime/process-wide";
import { FairQueue } from "@/runtime/workers/fair-queue";
import { isWorkerStopped, WorkerPool } from "@/runtime/workers/pool";
import { thisProcess } from "@/runtime/workers/serve";
import { TEXT_TASKS, type TextTasks } from "./text-tasks";

/** About two thousand words, which take the serving thread a few milliseconds. */
export const SHORT_TEXT = 12_000;
const TURN_MS = 8;
const DEADLINE = { seconds: 20 };

const text = processWide("textWorkers", () => ({
  queue: new FairQueue(2),
  pool: new WorkerPool({ name: "text", processes: 2, heapMegabytes: 384, idleSeconds: 300 }),
  spentMs: 0,
}));

/** Does a task at once if its texts are short together and light in markup, and else in a worker. */
export async function workOnText<Name extends keyof TextTasks>(
  { userId }: Scope,
  length: number,
  name: Name,
  ...args: Parameters<TextTasks[Name]>
): Promise<ReturnType<TextTasks[Name]>> {
  type Result = ReturnType<TextTasks[Name]>;
  const task = (): Result => (TEXT_TASKS[name] as unknown as (...all: typeof args) => Result)(...args);
  if (thisProcess.isWorker) return task();
  const atOnce = length <= SHORT_TEXT ? await inTurn(() => ifLight(task)) : undefined;
  if (atOnce !== undefined) return atOnce;

  return text.queue.run(userId, async () => {
    try {
      return await text.pool.run<Result>([name, args, false], DEADLINE);
    } catch (error) {
      if (!isWorkerStopped(error)) throw error;
      log.warn(
        { task: name, length, reason: error.reason },
        "A text was too much for its worker, and is taken plainly",
      );
      return text.pool.run<Result>([name, args, error.reason !== "killed"], DEADLINE);
    }
  });
}

/** For small steps on the serving thread, of which there may be many in a row. */
export async function inTurn<T>(step: () => T): Promise<T> {
  if (text.spentMs > TURN_MS) {
    await letOthersRun();
    text.spentMs = 0;
  }
  const begun = performance.now();
  try {
    return step();
  } finally {
    text.spentMs += performance.now() - begun;
  }
}
