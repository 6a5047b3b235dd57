// What the benchmarks of the device and of sealing both do.
import { addDays } from "@/core/time/date-arithmetic";
import { findBrowser } from "@/e2e/support/browser";
import { chromium } from "@playwright/test";
import { percentile, report, timed } from "./measure";
import { wordOf } from "./prose";
import { entryText } from "./seed";

const DAYS = 30 * 365;

/** A browser whose profile is on disk, and in which `whenShown` gives the time of the frame after a selector's match is drawn. */
export async function launchProfile(app, profile, options = {}) {
  const browser = await chromium.launchPersistentContext(profile, {
    ...(await findBrowser()),
    baseURL: app.url,
    args: ["--disable-gpu", "--disable-software-rasterizer"],
    ...options,
  });
  await browser.addInitScript(() => {
    window.whenShown = (selector) =>
      new Promise((shown) => {
        const look = () =>
          document.querySelector(selector)
            ? setTimeout(() => shown(performance.now()))
            : requestAnimationFrame(look);
        requestAnimationFrame(look);
      });
  });
  return browser;
}

export function reportWithin(name, ms, target) {
  report(name, `${ms.toFixed(0)} ms (target ${target})`, ms <= target);
}

/** Gives how long it took. Five entries hold "quokka". */
export async function importDiary(app, user, size) {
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
export async function movesOn(page) {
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
export async function searchesOn(page) {
  const search = (q, sign) =>
    page.evaluate(
      async ([q, sign]) => {
        document.querySelector('header a[href="/search"]').click();
        await window.whenShown("[name=q]");
        while (location.search || document.querySelector("main h3, main a bdi"))
          await window.whenShown("[name=q]");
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
    ["quokca", 'main a:is([href$="quokka"], [data-address$="quokka"])'],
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

/** The page's and its worker's, in MB, after a collection. */
export async function heapsOf(page, withBuffers = false) {
  const session = await page.context().newCDPSession(page);
  const { targetInfos } = await session.send("Target.getTargets");
  const { sessionId } = await session.send("Target.attachToTarget", {
    targetId: targetInfos.find(({ type }) => type === "worker").targetId,
  });
  const ofWorker = (method) =>
    new Promise((answered, failed) => {
      // The worker's events come the same way as its answers.
      session.on("Target.receivedMessageFromTarget", function hear({ message }) {
        const { id, result, error } = JSON.parse(message);
        if (!id) return;
        session.off("Target.receivedMessageFromTarget", hear);
        if (error) failed(new Error(error.message));
        else answered(result);
      });
      session.send("Target.sendMessageToTarget", { sessionId, message: JSON.stringify({ id: 1, method }) });
    });
  let bytes = 0;
  for (const send of [(method) => session.send(method), ofWorker]) {
    await send("HeapProfiler.collectGarbage");
    const { usedSize, backingStorageSize } = await send("Runtime.getHeapUsage");
    bytes += usedSize + (withBuffers ? backingStorageSize : 0);
  }
  await session.detach();
  return bytes / 2 ** 20;
}
