// Today's code against a release, in turns, each on a PostgreSQL of the same build and with the same diary.
import { startPostgres15 } from "@/drills/postgres-15";
import { buildRelease } from "@/drills/release-build";
import { newUser } from "@/tests/support/client";
import { throwawayInstallation } from "@/tests/support/command";
import { runSql } from "@/tests/support/sql";
import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { dayOneJson } from "./containers";
import { fetching, inParallel, medians, percentile, report, reportRatio, timed } from "./measure";
import { memoryOf } from "./memory";
import { autosaving } from "./serving";
import { importAll } from "./transfer";

const RELEASE = "450e21c";
const ENTRIES = 10_000;
const TARGETS = { "GET one entry": 0.6, "Saving 250 words": 0.45, "The timeline": 0.75 };
const WARM_UP = 1000;
const STARTS = 5;
/** Long enough for every worker that was used to have ended. */
const IDLE_SECONDS = 60;

export async function benchRelease() {
  const sides = [];
  try {
    for (const build of [buildRelease(RELEASE), {}])
      sides.push({ ...build, site: throwawayInstallation(build), postgres: await startPostgres15() });
    for (const side of sides) await fill(side);
    await benchStarts(sides);

    for (const side of sides) for (const run of Object.values(side.cases)) await inParallel(1, WARM_UP, run);
    for (const [name, target] of Object.entries(TARGETS)) {
      const { then, now } = await medians({ then: sides[0].cases[name], now: sides[1].cases[name] }, 25);
      reportRatio(`${name} / release ${RELEASE}`, now, then, target);
    }
    await sleep(IDLE_SECONDS * 1000);
    const [then, now] = sides.map(({ app }) => memoryOf(app.pid));
    report(
      "Resident memory, idle after that",
      `${now.toFixed(0)} MB, and the release's ${then.toFixed(0)} (target 180)`,
      now <= 180,
    );
  } finally {
    for (const { site, postgres } of sides) await site.remove().then(postgres.stop);
  }
}

async function fill(side) {
  side.start = async () =>
    (side.app = await side.site.start({ DATABASE_URL: side.postgres.url, PORT: side.app?.port }));
  const app = { ...(await side.start()), checkout: side.checkout };
  const user = await newUser(app);
  await importAll(app, user, Readable.from([dayOneJson(ENTRIES)]), ENTRIES);
  await runSql(side.postgres.url, "vacuum analyze");
  const [{ id }] = (await user.api("/entries?limit=1")).entries;
  side.cases = {
    "GET one entry": fetching(user, `/api/v1/entries/${id}`, "pickedTags"),
    "Saving 250 words": await autosaving(user),
    "The timeline": fetching(user, "/entries", "Older entries"),
  };
}

async function benchStarts(sides) {
  const times = sides.map(() => []);
  for (let round = 0; round < STARTS; round++)
    for (const [at, side] of sides.entries()) {
      await side.app.stop();
      times[at].push(await timed(() => side.start().then(side.cases["The timeline"])));
    }
  const [then, now] = times.map((all) => percentile(all, 0.5));
  reportRatio("From the command to the first page / the release", now, then, 1);
}
