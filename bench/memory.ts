import { readFileSync, writeFileSync } from "node:fs";

/** In megabytes, on Linux: `VmRSS` is what a process holds now, and `VmHWM` the most that it has held. */
export function memoryOf(pid, figure = "VmRSS") {
  return (
    Number(readFileSync(`/proc/${pid}/status`, "utf8").match(new RegExp(`${figure}:\\s+(\\d+)`))[1]) / 1024
  );
}

/** How far above where it began a process's memory rose during some work. */
export async function memoryRise(pid, work) {
  writeFileSync(`/proc/${pid}/clear_refs`, "5");
  const before = memoryOf(pid);
  await work();
  return memoryOf(pid, "VmHWM") - before;
}
