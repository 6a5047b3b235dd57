// Loaded into the app's process. On SIGUSR2 it prints the longest that its thread was held since the last time.
import { monitorEventLoopDelay } from "node:perf_hooks";
import process from "node:process";

if (!process.send) {
  const delays = monitorEventLoopDelay({ resolution: 1 });
  delays.enable();
  process.on("SIGUSR2", () => {
    process.stdout.write(`stall ${delays.max / 1e6}\n`);
    delays.reset();
  });
}
