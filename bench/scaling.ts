import path from "node:path";
import workerpool from "workerpool";
import { packageRoot } from "@/server/package-root";
import { awkwardInputs } from "@/tests/support/awkward";
import { report } from "./measure";

const SIZE = 40_000;
const TARGET = 15;
/** Less than this is the noise of timers and of the young heap. */
const FLOOR = { ms: 10, megabytes: 16 };

export async function benchScaling() {
  const pool = workerpool.pool(path.join(packageRoot, "dist/bench-scaling-worker.js"), {
    workerType: "process",
    maxWorkers: 1,
    forkOpts: { execArgv: ["--expose-gc", "--max-old-space-size=512"] },
  });
  const costOf = (index, size) =>
    pool
      .exec("cost", [index, size])
      .timeout(60_000)
      .catch(() => ({ ms: Infinity, megabytes: Infinity }));

  const rows = [];
  for (const [index, { name }] of awkwardInputs().entries()) {
    const [small, large] = [[await costOf(index, SIZE)], [await costOf(index, 10 * SIZE)]];
    const least = (costs, measure) => Math.min(...costs.map((cost) => cost[measure]));
    const ratio = (measure) => least(large, measure) / Math.max(FLOOR[measure], least(small, measure));
    // Noise only adds, so one that is near the target is taken as the best of three.
    while (
      large.length < 3 &&
      large[0].ms < Infinity &&
      Math.max(ratio("ms"), ratio("megabytes")) > 0.9 * TARGET
    ) {
      small.push(await costOf(index, SIZE));
      large.push(await costOf(index, 10 * SIZE));
    }
    rows.push({ name, ms: ratio("ms"), megabytes: ratio("megabytes"), large: large[0] });
  }
  await pool.terminate();

  for (const [measure, what, unit] of [
    ["ms", "Time", "ms"],
    ["megabytes", "Memory", "MB"],
  ]) {
    const worst = rows
      .toSorted((a, b) => b[measure] - a[measure])
      .filter((row, at) => at === 0 || !(row[measure] <= TARGET));
    for (const row of worst)
      report(
        `${what} for ten times the input, the worst of ${rows.length} shapes (${row.name})`,
        `${row[measure].toFixed(1)} times, ${Math.round(row.large[measure])} ${unit} (target ${TARGET})`,
        row[measure] <= TARGET,
      );
  }
}
