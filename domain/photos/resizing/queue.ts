import { fork, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { processWide } from "@/runtime/process-wide";
import { settings } from "@/runtime/settings";

export interface Copies {
  width: number;
  height: number;
  large: Buffer;
  thumbnail: Buffer;
}

type Outcome = Copies | "too large" | "damaged";

const IDLE_MS = 5000;
const TIME_LIMIT_MS = 120_000;

const resizer = processWide<{ queue: Promise<unknown>; child?: ChildProcess; idle?: NodeJS.Timeout }>(
  "resizer",
  () => ({
    queue: Promise.resolve(),
  }),
);

/**
 * One picture at a time, in another process. There a decoder stalls no request, a crash takes no one along, and the
 * memory, which the allocator would otherwise keep once for each thread, goes back to the system.
 */
export function makeCopies(order: { bytes: Buffer; type: string; maxPixels: number }): Promise<Outcome> {
  const outcome = resizer.queue.then(async () => {
    clearTimeout(resizer.idle);
    const child = resizer.child?.connected ? resizer.child : (resizer.child = startProcess());
    const ending = new AbortController();
    const timer = setTimeout(() => child.kill("SIGKILL"), TIME_LIMIT_MS);
    try {
      child.send(order);
      const died = once(child, "exit", ending).then(() => ["damaged"]);
      return ((await Promise.race([once(child, "message", ending), died])) as [Outcome])[0];
    } finally {
      ending.abort();
      clearTimeout(timer);
      resizer.idle = setTimeout(() => child.connected && child.disconnect(), IDLE_MS).unref();
    }
  });
  resizer.queue = outcome.catch(() => undefined);
  return outcome;
}

function startProcess(): ChildProcess {
  return fork(path.join(settings().packageRoot, "domain/photos/resizing/child-process.js"), {
    serialization: "advanced",
    // None of our secrets. The others have glibc keep one pool of memory, and return large blocks at once.
    env: { NODE_ENV: "production", MALLOC_ARENA_MAX: "1", MALLOC_MMAP_THRESHOLD_: "1048576" },
    execArgv: [],
    // The decoders print their complaints, which are kept out of our log.
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  }).on("error", () => undefined);
}
