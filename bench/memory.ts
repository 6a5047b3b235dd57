import { readFileSync } from "node:fs";

/** In megabytes, on Linux: what a process holds now, with its children but for PostgreSQL. */
export function memoryOf(pid) {
  try {
    const status = readFileSync(`/proc/${pid}/status`, "utf8");
    if (status.startsWith("Name:\tpostgres")) return 0;
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").split(" ").filter(Boolean);
    return children.reduce(
      (sum, child) => sum + memoryOf(child),
      Number(status.match(/VmRSS:\s+(\d+)/)[1]) / 1024,
    );
  } catch {
    // It has just ended.
    return 0;
  }
}

/** How far above where it began that memory rose during some work, looking every 20 ms. */
export async function memoryRise(pid, work) {
  const before = memoryOf(pid);
  if (before === 0) throw new Error("Memory can be measured only on Linux.");
  let most = before;
  const looking = setInterval(() => (most = Math.max(most, memoryOf(pid))), 20);
  await work().finally(() => clearInterval(looking));
  return most - before;
}
