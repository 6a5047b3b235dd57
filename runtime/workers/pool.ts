import path from "node:path";
import workerpool, { type Pool } from "workerpool";
import { settings } from "../settings";

export interface PoolOptions {
  /** Its entry in `server/workers/`. */
  name: string;
  processes: number;
  heapMegabytes: number;
  /** An unused pool ends its processes, which gives their memory back. */
  idleSeconds: number;
}

export interface Deadline {
  seconds: number;
  /** For work of any length: the time then bounds each step that does not let the worker's timers run. */
  perStep?: boolean;
  signal?: AbortSignal;
}

export interface WorkerStopped extends Error {
  name: "WorkerStopped";
  reason: "time" | "memory" | "cancelled" | "killed";
}

export function isWorkerStopped(error: unknown): error is WorkerStopped {
  return error instanceof Error && error.name === "WorkerStopped";
}

/** Processes and not threads, since a thread that runs out of memory can take the whole server with it. */
export class WorkerPool {
  private pool?: Pool;
  private busy = 0;
  private idle?: NodeJS.Timeout;

  constructor(private readonly options: PoolOptions) {}

  /** The deadline runs from this call, so a `FairQueue` goes in front. */
  async run<T>(args: unknown[], { seconds, perStep, signal }: Deadline): Promise<T> {
    if (signal?.aborted) throw stopped("cancelled");
    clearTimeout(this.idle);
    this.busy++;
    let reason: WorkerStopped["reason"] | undefined;
    const stop = (why: WorkerStopped["reason"]): void => {
      reason = why;
      task.cancel();
    };
    const timer = setTimeout(stop, seconds * 1000, "time");
    const cancel = (): void => stop("cancelled");
    signal?.addEventListener("abort", cancel);
    const task = (this.pool ??= this.start()).exec("run", args, {
      on: () => perStep && timer.refresh(),
    });
    try {
      return (await task) as T;
    } catch (error) {
      if (reason) throw stopped(reason);
      // V8 aborts a process whose heap is full.
      if (error instanceof workerpool.TerminateError)
        throw stopped(/SIGABRT|SIGTRAP|exitCode: `134`/.test(error.message) ? "memory" : "killed");
      throw error;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", cancel);
      if (--this.busy === 0)
        this.idle = setTimeout(() => this.end(), this.options.idleSeconds * 1000).unref();
    }
  }

  private start(): Pool {
    const { name, processes, heapMegabytes } = this.options;
    return workerpool.pool(path.join(settings().packageRoot, "dist", "workers", `${name}.js`), {
      workerType: "process",
      maxWorkers: processes,
      workerTerminateTimeout: 100,
      forkOpts: {
        serialization: "advanced",
        execArgv: [`--max-old-space-size=${heapMegabytes}`, "--max-semi-space-size=4"],
        // These have glibc keep one pool of memory, and return large blocks at once.
        env: { ...process.env, MALLOC_ARENA_MAX: "1", MALLOC_MMAP_THRESHOLD_: "1048576" },
        // Out of the terminal's process group, so that Ctrl-C lets requests finish. A worker ends with its parent.
        detached: process.platform !== "win32",
      },
    });
  }

  private end(): void {
    void this.pool?.terminate();
    this.pool = undefined;
  }
}

function stopped(reason: WorkerStopped["reason"]): WorkerStopped {
  return Object.assign(new Error(`A worker was stopped: ${reason}`), {
    name: "WorkerStopped" as const,
    reason,
  });
}
