import { logIn, newUser } from "@/tests/support/client";
import { startBaseline } from "./baseline";
import { fetching, inParallel, medians, percentile, report, reportRatio, timed } from "./measure";
import { memoryOf } from "./memory";
import { proseOf } from "./prose";
import { entryText, fillDiary } from "./seed";

const CONNECTIONS = 32;
const LOG_INS = 8;

export async function benchServing(app) {
  const user = await newUser(app);
  await fillDiary(app, user, 50_000);
  const baseline = await startBaseline(app, (await user.api("/me")).id);
  try {
    const cases = await casesOf(user);
    await benchMemory(app, cases);
    // As many requests as each case has had by now.
    await inParallel(4, 5000, baseline.load);

    // In turns of one, the baseline would always start on cold caches, which would flatter every ratio.
    const { bare, ...times } = await medians({ bare: baseline.load, ...cases }, 25);
    for (const [name, time] of Object.entries(times)) reportRatio(`${name} / the baseline`, time, bare, 2);
    await benchThroughput(cases.Timeline, baseline.load);
    // Pages that overlap can keep each other in memory, as those in single file do not.
    const afterLoad = memoryOf(app.pid);
    report("Memory after that", `${afterLoad.toFixed(0)} MB (target 280)`, afterLoad <= 280);
    await benchLogIns(app, cases.Timeline);
  } finally {
    await baseline.stop();
  }
}

async function casesOf(user) {
  const [entry] = (await user.api("/entries?to=2000-06-15&limit=1")).entries;
  const book = await user.api("/books", "POST", { title: "A book", content: { fullText: proseOf(2 ** 20) } });
  return {
    Timeline: fetching(user, "/entries", "Older entries"),
    "An entry": fetching(user, `/entries/${entry.id}`, "Next entry"),
    "The reader": fetching(user, `/books/${book.id}?page=100`, "data-start"),
    Autosave: await autosaving(user),
  };
}

/** Sends what the editor does, with another last word each time. */
export async function autosaving(user) {
  const [sitting, text] = [crypto.randomUUID(), entryText(7)];
  const { id } = await user.api("/entries", "POST", { content: text, sitting, write: 1 });
  let version = 1;
  return async () => {
    const changes = { content: `${text} word${version}`, version, sitting, write: version + 1 };
    if ((await user.api(`/entries/${id}`, "PATCH", changes)).version !== ++version)
      throw new Error("The save made no version.");
  };
}

async function benchMemory(app, cases) {
  // One connection for each case, as a save must wait for the one before it.
  const send = (count) =>
    Promise.all(Object.values(cases).map((run, _, all) => inParallel(1, count / all.length, run)));
  await send(2000);
  const early = memoryOf(app.pid);
  await send(18_000);
  const late = memoryOf(app.pid);
  reportRatio("Memory after 20,000 requests / after 2,000", late, early, 1.2, "MB");
  report("… in all", `${late.toFixed(0)} MB (target 280)`, late <= 280);
}

async function benchThroughput(timeline, bare) {
  const [requests, turns] = [1000, 3];
  const spent = new Map([
    [timeline, 0],
    [bare, 0],
  ]);
  for (let turn = 0; turn < turns; turn++)
    for (const [run, sum] of spent)
      spent.set(run, sum + (await timed(() => inParallel(CONNECTIONS, requests, run))));
  const [ours, theirs] = [...spent.values()].map((time) => (1000 * requests * turns) / time);
  report(
    `Timelines a second on ${CONNECTIONS} connections / the baseline's`,
    `${ours.toFixed(0)} / ${theirs.toFixed(0)} = ${(ours / theirs).toFixed(2)} (target at least 0.5), no error`,
    ours >= theirs / 2,
  );
}

async function benchLogIns(app, timeline) {
  const emails = [];
  while (emails.length < LOG_INS) emails.push((await newUser(app)).email);
  const { quiet } = await medians({ quiet: timeline });

  let measuring = true;
  const loggingIn = emails.map(async (email) => {
    while (measuring) await logIn(app, email);
  });
  const times = [];
  while (times.length < 400) times.push(await timed(timeline));
  measuring = false;
  await Promise.all(loggingIn);
  reportRatio(`The timeline while ${LOG_INS} log in / when quiet`, percentile(times, 0.5), quiet, 3);
}
