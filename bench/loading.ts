import { pagesFor } from "@/e2e/support/access-rules";
import { createRecords, fillIn } from "@/e2e/support/records";
import { hydrated } from "@/e2e/support/steps";
import { inBrowser } from "./browser";
import { newUser } from "@/tests/support/client";
import { report } from "./measure";
import { proseOf } from "./prose";
import { entryText } from "./seed";

const WIDTHS = [360, 1280];
/** Slow enough that a page is drawn before its fonts, scripts and pictures arrive. */
const NETWORK = { offline: false, latency: 150, downloadThroughput: 200_000, uploadThroughput: 90_000 };

export async function benchLoading(app) {
  const user = await newUser(app);
  await inBrowser(app, user, async (page) => {
    await page.goto("/entries");
    const ids = await createRecords(app, page, "A walk by the river");
    for (let seed = 0; seed < 12; seed++) await user.api("/entries", "POST", { content: entryText(seed) });
    await user.api(`/entries/${ids.entries}`, "PATCH", { version: 2, content: entryText(12) });
    await user.api(`/books/${ids.books}`, "PATCH", { content: { fullText: proseOf(50_000) } });

    const session = await page.context().newCDPSession(page);
    await session.send("Network.enable");
    await session.send("Network.emulateNetworkConditions", NETWORK);
    const loads = [];
    const loadAll = async (...rules) => {
      for (const pattern of pagesFor(...rules))
        for (const width of WIDTHS) {
          await session.send("Network.clearBrowserCache");
          loads.push({ pattern, width, ...(await load(page, fillIn(pattern, ids), width)) });
        }
    };
    await loadAll("signed in", "owner");
    await page.context().clearCookies();
    await loadAll("signed out", "anyone");

    for (const name of ["/entries", "/entries/[id]", "/books/[id]"]) {
      const kilobytes = loads.find(({ pattern }) => pattern === name).script / 1000;
      report(`Gzipped JavaScript on ${name}`, `${kilobytes.toFixed(0)} KB (target 175)`, kilobytes <= 175);
    }
    for (const [rank, { pattern, width, shift }] of loads.toSorted((a, b) => b.shift - a.shift).entries())
      if (rank === 0 || shift >= 0.02)
        report(
          `The largest layout shift in ${loads.length} loads`,
          `${shift.toFixed(4)}, on ${pattern} at ${width} px (target under 0.02)`,
          shift < 0.02,
        );
  });
}

async function load(page, path, width) {
  await page.setViewportSize({ width, height: 800 });
  const reply = await page.goto(path);
  if (!reply.ok() || !page.url().endsWith(path))
    throw new Error(`${path} answered ${reply.status()}, at ${page.url()}`);
  await hydrated(page);
  if (/^\/entries\/.*(new|edit)$/.test(path)) await page.locator("[contenteditable=true]").waitFor();
  return page.evaluate(async () => {
    await document.fonts.ready;
    await new Promise((resolve) => setTimeout(resolve, 300));
    const observer = new PerformanceObserver(() => undefined);
    observer.observe({ type: "layout-shift", buffered: true });
    const scripts = performance.getEntriesByType("resource").filter(({ name }) => name.endsWith(".js"));
    return {
      shift: observer.takeRecords().reduce((sum, { value }) => sum + value, 0),
      script: scripts.reduce((sum, { encodedBodySize }) => sum + encodedBodySize, 0),
    };
  });
}
