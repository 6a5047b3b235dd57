import { newUser } from "@/tests/support/client";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { watchLongTasks } from "./browser";
import { medians, percentile, report, reportRatio, timed } from "./measure";
import {
  heapsOf,
  importDiary,
  inNewBrowser,
  keepDiary,
  launchProfile,
  movesOn,
  reportWithin,
  searchesOn,
} from "./on-device";
import { entryText } from "./seed";

const [SMALL, LARGE] = [5_000, 50_000];

export async function benchDevice(app, startAnother) {
  await benchSave(app, await startAnother());
  const large = await measure(app);

  for (const [move, ms] of Object.entries(large.moves)) {
    reportWithin(`A move to ${move}, from press to paint`, ms, 50);
    reportRatio("… against the same on the server", ms, large.serverMoves[move], 1);
    reportRatio("… against 5,000 entries", ms, large.smallMoves[move], 1.25);
  }
  report("Requests during those moves", String(large.requests), large.requests === 0);
  reportWithin("A cold start to the timeline, with no network", large.coldStart, 1000);
  reportWithin("The first search", large.firstSearch, 1500);
  reportWithin("The slowest kind of later search", large.laterSearch, 150);
  reportRatio("The first sync, against the import", large.sync / 1000, large.imported / 1000, 1, "s");
  reportWithin("The page's longest task meanwhile, or 0 if under 50", large.longestTask, 100);
  report(
    "Catching up with nothing new",
    `${large.catchUp.length} request, ${large.catchUp} bytes`,
    large.catchUp.length === 1 && large.catchUp[0] < 1000,
  );
  report(
    "The page's and the worker's heaps",
    `${large.heaps.toFixed(0)} MB (target 200)`,
    large.heaps <= 200,
  );
}

/** The second installation has the feed's triggers taken out. */
async function benchSave(...sites) {
  await sites[1].sql("drop function note_change cascade");
  const cases = [];
  for (const site of sites) {
    const user = await newUser(site);
    let entry = await user.api("/entries", "POST", { content: "Begun" });
    cases.push(async () => {
      const { id, version } = entry;
      entry = await user.api(`/entries/${id}`, "PATCH", {
        version,
        content: `${entryText(1)} ${version}`,
        sitting: "one",
        write: version,
      });
    });
  }
  await medians(cases);
  const times = await medians(cases);
  reportRatio("A save on the server, against one with no feed", times[0], times[1], 1.1);
  await sites[1].stop();
}

async function measure(app) {
  const [user, smallUser] = [await newUser(app), await newUser(app)];
  await importDiary(app, smallUser, SMALL);
  const imported = await importDiary(app, user, LARGE);
  const profile = mkdtempSync(path.join(tmpdir(), "commonplace-profile-"));
  const launch = (options) => launchProfile(app, profile, options);
  let browser = await launch({});
  try {
    const [name, value] = user.cookie.split("=");
    await browser.addCookies([{ name, value, url: app.url }]);
    let page = await browser.newPage();
    await page.goto("/entries");
    const [serverMoves] = await movesOn([page]);

    await page.goto("/users/settings/device");
    const button = page.getByRole("button", { name: "Keep my diary on this device" });
    await button.waitFor();
    await watchLongTasks(page);
    const sync = await timed(() =>
      button.click().then(() => page.getByText("Your diary is on this device").waitFor({ timeout: 600_000 })),
    );
    const longestTask = Math.max(0, ...(await page.evaluate(() => window.longTasks)));

    const asked = [];
    browser.on(
      "response",
      (reply) => !reply.fromServiceWorker() && !/events|sw\.js/.test(reply.url()) && asked.push(reply),
    );
    await page.goto("/entries");
    await page.waitForTimeout(4000);
    const catchUp = await Promise.all(asked.splice(0).map(async (reply) => (await reply.body()).length));
    const [moves, smallMoves] = await inNewBrowser(app, smallUser, async (smallPage) => {
      await keepDiary(smallPage);
      await smallPage.goto("/entries");
      await smallPage.waitForTimeout(4000);
      return movesOn([page, smallPage]);
    });
    const requests = asked.length;

    const starts = [];
    for (let turn = 0; turn < 5; turn++) {
      await browser.close();
      browser = await launch({ offline: true });
      page = await browser.newPage();
      // The scripts that run before a page's own come in no set order.
      await page.addInitScript(
        () =>
          void (window.timelineShown = new Promise((next) => setTimeout(next)).then(() =>
            window.whenShown("main h3"),
          )),
      );
      await page.goto("/entries");
      starts.push(await page.evaluate(() => window.timelineShown));
    }
    const [searches] = await searchesOn([page]);
    return {
      imported,
      sync,
      longestTask,
      serverMoves,
      moves,
      smallMoves,
      requests,
      catchUp,
      coldStart: percentile(starts, 0.5),
      ...searches,
      heaps: await heapsOf(page),
    };
  } finally {
    await browser.close();
    rmSync(profile, { recursive: true });
  }
}
