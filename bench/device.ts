import { addDays } from "@/core/time/date-arithmetic";
import { findBrowser } from "@/e2e/support/browser";
import { newUser } from "@/tests/support/client";
import { chromium } from "@playwright/test";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { watchLongTasks } from "./browser";
import { medians, percentile, report, reportRatio, timed } from "./measure";
import { wordOf } from "./prose";
import { entryText } from "./seed";

const SIZES = [5_000, 50_000];
const DAYS = 30 * 365;

export async function benchDevice(app, startAnother) {
  await benchSave(app, await startAnother());
  const [small, large] = [await measure(app, SIZES[0]), await measure(app, SIZES[1])];
  const within = (name, ms, target) => report(name, `${ms.toFixed(0)} ms (target ${target})`, ms <= target);

  for (const [move, ms] of Object.entries(large.moves)) {
    within(`A move to ${move}, from press to paint`, ms, 50);
    reportRatio("… against the same on the server", ms, large.serverMoves[move], 1);
    reportRatio("… against 5,000 entries", ms, small.moves[move], 1.25);
  }
  report("Requests during those moves", String(large.requests), large.requests === 0);
  within("A cold start to the timeline, with no network", large.coldStart, 1000);
  within("The first search", large.firstSearch, 1500);
  within("The slowest kind of later search", large.laterSearch, 150);
  reportRatio("The first sync, against the import", large.sync / 1000, large.imported / 1000, 1, "s");
  within("The page's longest task meanwhile, or 0 if under 50", large.longestTask, 100);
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

async function measure(app, size) {
  const user = await newUser(app);
  const imported = await importDiary(app, user, size);
  const profile = mkdtempSync(path.join(tmpdir(), "commonplace-profile-"));
  const launch = async (options) =>
    chromium.launchPersistentContext(profile, {
      ...(await findBrowser()),
      baseURL: app.url,
      args: ["--disable-gpu", "--disable-software-rasterizer"],
      ...options,
    });
  let browser = await launch({});
  try {
    const [name, value] = user.cookie.split("=");
    await browser.addCookies([{ name, value, url: app.url }]);
    let page = await browser.newPage();
    await page.goto("/entries");
    const serverMoves = await movesOn(page);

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
    const moves = await movesOn(page);
    const requests = asked.length;

    const starts = [];
    for (let turn = 0; turn < 5; turn++) {
      await browser.close();
      browser = await launch({ offline: true });
      page = await browser.newPage();
      await page.addInitScript(() => {
        window.whenShown = (selector) =>
          new Promise((shown) => {
            const look = () =>
              document.querySelector(selector)
                ? setTimeout(() => shown(performance.now()))
                : requestAnimationFrame(look);
            requestAnimationFrame(look);
          });
        window.timelineShown = window.whenShown("main h3");
      });
      await page.goto("/entries");
      starts.push(await page.evaluate(() => window.timelineShown));
    }
    const searches = await searchesOn(page);
    return {
      imported,
      sync,
      longestTask,
      serverMoves,
      moves,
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

/** Gives how long it took. Five entries hold "quokka". */
async function importDiary(app, user, size) {
  const today = new Date().toISOString().slice(0, 10);
  const entries = Array.from({ length: size }, (_, at) => ({
    uuid: at.toString(16).padStart(32, "0"),
    creationDate: `${addDays(today, -Math.floor(((size - at) * DAYS) / size))}T12:00:00Z`,
    text: `# ${wordOf(500 + (at % 900))}\n${entryText(at)}${at % (size / 5) === 3 ? " quokka" : ""}`,
  }));
  const body = JSON.stringify({ metadata: { version: "1.0" }, entries });
  const ms = await timed(async () => {
    const headers = { Origin: app.url, Cookie: user.cookie };
    const { id } = await (
      await fetch(`${app.url}/api/v1/imports?filename=Journal.json`, { method: "POST", headers, body })
    ).json();
    while (/queued|running/.test((await user.api(`/imports/${id}`)).status))
      await new Promise((resolve) => setTimeout(resolve, 250));
  });
  await app.sql("vacuum analyze");
  return ms;
}

/** The median from the press to the frame after the one that shows the page. */
async function movesOn(page) {
  const moves = {
    "an entry": ["main h3 a", "article h1"],
    "the calendar": ['header a[href="/calendar"]', "main table"],
    "the timeline": ['header nav a[href="/entries"]', "main h3"],
  };
  const times = {};
  await page.locator("main h3").first().waitFor();
  for (let round = 0; round < 25; round++)
    for (const [name, selectors] of Object.entries(moves)) {
      await page.waitForTimeout(120);
      const move = ([link, sign]) =>
        new Promise((shown) => {
          const begun = performance.now();
          const look = () =>
            document.querySelector(sign)
              ? setTimeout(() => shown(performance.now() - begun))
              : requestAnimationFrame(look);
          document.querySelector(link).click();
          requestAnimationFrame(look);
        });
      (times[name] ??= []).push(await page.evaluate(move, selectors));
    }
  return Object.fromEntries(
    Object.entries(times).map(([name, all]) => [name, percentile(all.slice(5), 0.5)]),
  );
}

/** From sending the form to the answer on the page. */
async function searchesOn(page) {
  const search = (q, sign) =>
    page.evaluate(
      async ([q, sign]) => {
        document.querySelector('header a[href="/search"]').click();
        await window.whenShown("[name=q]");
        while (location.search) await window.whenShown("[name=q]");
        const [field, begun] = [document.querySelector("[name=q]"), performance.now()];
        field.value = q;
        field.form.requestSubmit();
        return (await window.whenShown(sign)) - begun;
      },
      [q, sign],
    );
  const firstSearch = await search("quokka", "main mark");
  const kinds = [
    ["quokka", "main mark"],
    [wordOf(1), "main mark"],
    [`"${wordOf(10)} ${wordOf(20)}"`, "main mark"],
    ["quokca", 'main a[href$="quokka"]'],
  ];
  const later = [];
  for (const [q, sign] of kinds) {
    const times = [];
    for (let turn = 0; turn < 7; turn++) times.push(await search(q, sign));
    later.push(percentile(times, 0.5));
  }
  console.log(
    `        later searches: ${kinds.map(([q], at) => `${q} ${later[at].toFixed(0)} ms`).join(", ")}`,
  );
  return { firstSearch, laterSearch: Math.max(...later) };
}

/** After a collection, with the search's lines loaded. */
async function heapsOf(page) {
  const session = await page.context().newCDPSession(page);
  const { targetInfos } = await session.send("Target.getTargets");
  const { sessionId } = await session.send("Target.attachToTarget", {
    targetId: targetInfos.find(({ type }) => type === "worker").targetId,
  });
  const ofWorker = (method) =>
    new Promise((answered) => {
      session.once("Target.receivedMessageFromTarget", ({ message }) => answered(JSON.parse(message).result));
      session.send("Target.sendMessageToTarget", { sessionId, message: JSON.stringify({ id: 1, method }) });
    });
  let bytes = 0;
  for (const send of [(method) => session.send(method), ofWorker]) {
    await send("HeapProfiler.collectGarbage");
    bytes += (await send("Runtime.getHeapUsage")).usedSize;
  }
  return bytes / 2 ** 20;
}
