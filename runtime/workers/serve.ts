import { constants, setPriority } from "node:os";
import workerpool from "workerpool";
import { keepHeapSmall } from "../heap";
import { processWide } from "../process-wide";

const HEAP_GROWTH_PERCENT = 30;

export const thisProcess = processWide("thisProcess", () => ({ isWorker: false }));

/** Makes this process a worker of a `WorkerPool`, whose arguments go to `run`. */
export function serveAsWorker(run: (...args: never[]) => unknown): void {
  thisProcess.isWorker = true;
  keepHeapSmall(HEAP_GROWTH_PERCENT);
  // Pages and the database come first.
  setPriority(constants.priority.PRIORITY_LOW);
  workerpool.worker({
    async run(...args: never[]) {
      const signOfLife = setInterval(() => workerpool.workerEmit({}), 1000);
      try {
        return await run(...args);
      } finally {
        clearInterval(signOfLife);
      }
    },
  });
}
