import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { processWide } from "./process-wide";

const BYTES_BETWEEN = 2 ** 23;

const garbage = processWide("garbage", () => {
  setFlagsFromString("--expose-gc");
  return { collect: runInNewContext("gc") as (options?: { type: "minor" }) => void, bytes: 0 };
});

/**
 * For code that streams buffers. They lie outside V8's heap, so it lets some hundred megabytes of dead ones pile up.
 * Collecting the young objects frees them, and is quick.
 */
export function noteStreamed(bytes: number): void {
  if ((garbage.bytes += bytes) < BYTES_BETWEEN) return;
  garbage.bytes = 0;
  garbage.collect({ type: "minor" });
}

/** For a worker between two jobs, whose native library holds memory until V8 has dropped its objects. */
export function collectGarbage(): void {
  garbage.collect();
}
