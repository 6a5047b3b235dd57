const WARM_UP = 30;
const ROUNDS = 200;

export function percentile(samples, share) {
  return samples.toSorted((a, b) => a - b)[Math.min(samples.length - 1, Math.floor(samples.length * share))];
}

export async function timed(run) {
  const started = performance.now();
  await run();
  return performance.now() - started;
}

/** Runs a case so many times in all, on so many connections. */
export async function inParallel(connections, count, run) {
  let left = count;
  await Promise.all(
    Array.from({ length: connections }, async () => {
      while (left-- > 0) await run();
    }),
  );
}

/** The median time of each case in milliseconds. The cases take turns of so many requests, so that drift falls on all alike. */
export async function medians(cases, turn = 1) {
  const samples = Object.fromEntries(Object.keys(cases).map((name) => [name, []]));
  for (let sent = -WARM_UP; sent < ROUNDS; sent += turn)
    for (const [name, run] of Object.entries(cases))
      await inParallel(1, turn, async () => samples[name].push(await timed(run)));
  return Object.fromEntries(
    Object.entries(samples).map(([name, times]) => [name, percentile(times.slice(-ROUNDS), 0.5)]),
  );
}

/** A case that also checks that the reply is the real thing. */
export function fetching(user, path, expected) {
  return async () => {
    if (!(await user.request(path)).includes(expected))
      throw new Error(`${path} does not hold "${expected}"`);
  };
}

export function report(name, figure, within) {
  console.log(`  ${within ? "ok  " : "MISS"}  ${name}: ${figure}`);
  if (!within) process.exitCode = 1;
}

export function reportRatio(name, time, baseline, target, unit = "ms") {
  const figure = `${time.toFixed(1)} ${unit} / ${baseline.toFixed(1)} ${unit} = ${(time / baseline).toFixed(2)} (target ${target})`;
  report(name, figure, time / baseline <= target);
}
