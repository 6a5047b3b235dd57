// What the benchmarks of the device and of sealing both do.
import { addDays } from "@/core/time/date-arithmetic";
import { findBrowser } from "@/e2e/support/browser";
import { chromium } from "@playwright/test";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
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

export async function inNewBrowser(app, user, work) {
  const profile = mkdtempSync(path.join(tmpdir(), "commonplace-profile-"));
  const browser = await launchProfile(app, profile);
  try {
    const [name, value] = user.cookie.split("=");
    await browser.addCookies([{ name, value, url: app.url }]);
    return await work(await browser.newPage());
  } finally {
    await browser.close();
    rmSync(profile, { recursive: true });
  }
}

export async function keepDiary(page) {
  await page.goto("/users/settings/device");
  await page.getByRole("button", { name: "Keep my diary on this device" }).click();
  await page.getByText("Your diary is on this device").waitFor({ timeout: 600_000 });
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
  // Making that took longer than the server keeps an idle connection, and `fetch` has yet to hear that it has closed.
  await sleep(100);
  const ms = await timed(async () => {
    const headers = { Origin: app.url, Cookie: user.cookie };
    const { id } = await (
      await fetch(`${app.url}/api/v1/imports?filename=Journal.json`, { method: "POST", headers, body })
    ).json();
    while (/queued|running/.test((await user.api(`/imports/${id}`)).status)) await sleep(250);
  });
  await app.sql("vacuum analyze");
  return ms;
}

/** Each page's median, in ms. They take turns, so that a change in the machine's speed falls on all alike. */
export async function mediansInTurns(pages, steps, rounds, warmUp = 0) {
  const times = pages.map(() => ({}));
  for (let round = -warmUp; round < rounds; round++)
    for (const [name, step] of Object.entries(steps))
      for (const [at, page] of pages.entries()) {
        const ms = await step(page);
        if (round >= 0) (times[at][name] ??= []).push(ms);
      }
  return times.map((own) =>
    Object.fromEntries(Object.entries(own).map(([name, all]) => [name, percentile(all, 0.5)])),
  );
}

/** From the press to the frame after the one that shows the page. */
export async function movesOn(pages, rounds = 20) {
  const move = (link, sign) => async (page) => {
    await page.waitForTimeout(120);
    return page.evaluate(
      async ([link, sign]) => {
        const begun = performance.now();
        document.querySelector(link).click();
        return (await window.whenShown(sign)) - begun;
      },
      [link, sign],
    );
  };
  for (const page of pages) await page.locator("main h3").first().waitFor();
  const moves = {
    "an entry": move("main h3 a", "article h1"),
    "the calendar": move('header a[href="/calendar"]', "main table"),
    "the timeline": move('header nav a[href="/entries"]', "main h3"),
  };
  return mediansInTurns(pages, moves, rounds, 5);
}

/** From sending the form to the answer on the page. */
export async function searchesOn(pages, rounds = 7) {
  const search = (q, sign) => (page) =>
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
  const kinds = {
    "a rare word": search("quokka", "main mark"),
    "a common word": search(wordOf(1), "main mark"),
    "a phrase": search(`"${wordOf(10)} ${wordOf(20)}"`, "main mark"),
    "a slip": search("quokca", 'main a:is([href$="quokka"], [data-address$="quokka"])'),
  };
  const firsts = await mediansInTurns(pages, { first: kinds["a rare word"] }, 1);
  return (await mediansInTurns(pages, kinds, rounds)).map((later, at) => {
    const each = Object.entries(later).map(([kind, ms]) => `${kind} ${ms.toFixed(0)} ms`);
    console.log(`        later searches: ${each.join(", ")}`);
    return { firstSearch: firsts[at].first, laterSearch: Math.max(...Object.values(later)) };
  });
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
