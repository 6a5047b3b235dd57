import { GCProfiler, getHeapStatistics } from "node:v8";
import workerpool from "workerpool";
import { awkwardInputs } from "@/tests/support/awkward";
import { processInput } from "@/tests/support/process-input";

const inputs = awkwardInputs();

workerpool.worker({
  /** The time, and how far the heap rose at its fullest, which is just before a collection. */
  async cost(index, size) {
    const { use, make } = inputs[index];
    const bytes = await make(size);
    globalThis.gc();
    const [before, profiler] = [getHeapStatistics().used_heap_size, new GCProfiler()];
    profiler.start();
    const started = performance.now();
    await processInput(use, bytes);
    const ms = performance.now() - started;
    const heaps = profiler.stop().statistics.map(({ beforeGC }) => beforeGC.heapStatistics.usedHeapSize);
    return { ms, megabytes: (Math.max(getHeapStatistics().used_heap_size, ...heaps) - before) / 2 ** 20 };
  },
});
