import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { packageRoot } from "@/server/package-root";
import { awkwardInputs, habitLog } from "@/tests/support/awkward";
import { newUser } from "@/tests/support/client";
import { inBrowser, watchLongTasks } from "./browser";
import { inParallel, percentile, report, reportRatio } from "./measure";
import { proseOf } from "./prose";
import { startSaver } from "./saver";

const MEGABYTE = 2 ** 20;
const STALL_MS = 100;
/** A file is read in a worker, so its size hardly bears on the serving thread. */
const SIZES = { entry: MEGABYTE - 200_000, book: 5000, import: 5000 };

export async function benchBounds(_app, start) {
  const meter = pathToFileURL(path.join(packageRoot, "bench/stall-meter.js"));
  const app = await start({ NODE_OPTIONS: `--max-old-space-size=512 --import=${meter}` });
  const [user, other] = [await newUser(app), await newUser(app)];
  const uses = usesOf(app, user);
  const saver = await startSaver(app, other);

  // Next loads each page at its first request.
  for (const content of ["Warm", proseOf(20_000)])
    for (const use of Object.values(uses)) await use(Buffer.from(`# 2020-01-01\n${content}`));
  await saver.savesDuring(() => pause(10_000));
  const quiet = await saver.savesDuring(() => pause(10_000));

  const results = [];
  for (const [name, work] of [...Object.entries(listedCases(user, uses)), ...generatedCases(uses)]) {
    if (!name.match(process.env.BENCH_INPUTS ?? "")) continue;
    const run = await work();
    await longestStall(app);
    results.push({ name, saves: await saver.savesDuring(run), stall: await longestStall(app) });
  }

  await saver.stop();

  const worst = results
    .toSorted((a, b) => b.stall - a.stall)
    .filter(({ stall }, at) => at === 0 || stall > STALL_MS);
  for (const { name, stall } of worst)
    report(
      `Longest stall under ${results.length} inputs (${name})`,
      `${Math.round(stall)} ms (target ${STALL_MS})`,
      stall <= STALL_MS,
    );
  const meanwhile = results.flatMap(({ saves }) => saves);
  reportRatio(
    `Another user's ${meanwhile.length} saves meanwhile, with no error / when quiet, 95th percentile`,
    percentile(meanwhile, 0.95),
    percentile(quiet, 0.95),
    3,
  );
  await benchMerge(app, other);
}

/** Each sends an input, and opens what shows it. */
function usesOf(app, user) {
  async function send(method, address, body) {
    const reply = await fetch(`${app.url}/api/v1${address}`, {
      method,
      body,
      headers: { Cookie: user.cookie, Origin: app.url },
    });
    if (reply.status >= 500) throw new Error(`${method} ${address} answered ${reply.status}`);
    return reply.json();
  }
  return {
    async entry(bytes) {
      const { id, error } = await send(
        "POST",
        "/entries",
        JSON.stringify({ title: "Awkward", content: String(bytes) }),
      );
      if (error) throw new Error(error.message);
      await user.api(`/entries/${id}`, "PATCH", {
        version: 1,
        content: `One ${bytes} two`,
        sitting: "later",
        write: 1,
      });
      for (const page of ["", "/edit", "/history"]) await user.request(`/entries/${id}${page}`);
      await user.request("/search?q=awkward");
    },
    async book(bytes) {
      const { id } = await user.api("/books", "POST", { title: "Awkward" });
      await send("PUT", `/books/${id}/content`, bytes);
      await user.request(`/books/${id}`);
    },
    async import(bytes) {
      let job = await send("POST", "/imports", bytes);
      while (["queued", "running"].includes(job.status))
        job = await pause(50).then(() => user.api(`/imports/${job.id}`));
      if (job.error?.includes?.("fault on the server")) throw new Error(job.error);
    },
  };
}

/** Each prepares a case, and gives what is then measured. */
function listedCases(user, uses) {
  const shape = (name, size) => async () => {
    const { use, make } = awkwardInputs().find((input) => input.name === name);
    const bytes = await make(size);
    return () => uses[use](bytes);
  };
  const books = (count, text) => async () => {
    const bytes = Buffer.from(text());
    return () => inParallel(count, count, () => uses.book(bytes));
  };
  return {
    "46 KB of padded tables": shape("an entry: tables with short rows", 46_000),
    "the same, imported": shape("a note: tables with short rows", 46_000),
    "80 KB of references": shape("an entry: a long address, referred to often", 80_000),
    "1 MB of list items": shape('an entry: repeated "\\n- a"', MEGABYTE - 20),
    "1 MB of ![": shape('an entry: repeated "!["', MEGABYTE - 20),
    "an Evernote table of 2,000 rows": shape("an Evernote note: a long table", 58_000),
    "an Evernote list of 5,000 items": shape("an Evernote note: a long list", 50_000),
    "a book of 5 MB of blank lines": books(1, () => `a${"\n".repeat(5 * MEGABYTE)}`),
    "a book of 49 MB": books(1, () => proseOf(MEGABYTE).slice(0, MEGABYTE).repeat(48)),
    "ten books of 3 MB at once": books(10, () => proseOf(3 * MEGABYTE)),
    "a search that finds 30 entries of 200 KB": async () => {
      await inParallel(1, 30, () => user.api("/entries", "POST", { content: `${proseOf(200_000)} heron` }));
      return () => user.request("/api/v1/entries?q=heron&limit=30");
    },
    "a history of ten versions of 500 KB": async () => {
      const { id } = await user.api("/entries", "POST", { content: proseOf(500_000) });
      for (let version = 1; version <= 10; version++)
        await user.api(`/entries/${id}`, "PATCH", {
          version,
          content: `${version} ${proseOf(500_000)}`,
          sitting: `s${version}`,
          write: 1,
        });
      return () => user.request(`/entries/${id}/history`);
    },
    "500,000 tags": async () => () =>
      user
        .api("/entries", "POST", {
          content: "x",
          tags: Array.from({ length: 500_000 }, (_, index) => `t${index}`),
        })
        .then(
          () => Promise.reject(new Error("They were taken.")),
          (error) => /422/.test(error.message) || Promise.reject(error),
        ),
  };
}

function generatedCases(uses) {
  return awkwardInputs().map(({ use, name, make }) => [
    name,
    async () => {
      // A character may take three bytes.
      let bytes = await make(SIZES[use]);
      if (use === "entry" && bytes.length > SIZES.entry * 1.2) bytes = await make(SIZES.entry / 3);
      return () => uses[use](bytes);
    },
  ]);
}

export async function longestStall(app) {
  const from = app.output().length;
  process.kill(app.pid, "SIGUSR2");
  for (;;) {
    const [, stall] =
      app
        .output()
        .slice(from)
        .match(/^stall (\S+)\n/m) ?? [];
    if (stall) return Number(stall);
    await pause(2);
  }
}

async function benchMerge(app, user) {
  const log = habitLog(1095);
  const { id } = await user.api("/entries", "POST", { content: log });
  await inBrowser(app, user, async (page) => {
    await page.goto(`/entries/${id}/edit`);
    await page.locator("[contenteditable=true]").waitFor();
    await page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve)));
    await page.context().setOffline(true);
    for (const place of ["Control+End", "Control+Home"]) {
      await page.keyboard.press(place);
      await page.keyboard.type("Here\n", { delay: 50 });
    }
    await user.api(`/entries/${id}`, "PATCH", { version: 1, content: `There\n${log}There\n` });
    await watchLongTasks(page);
    await page.context().setOffline(false);
    await page.locator("[data-status=saved]").waitFor();
    const { content } = await user.api(`/entries/${id}`);
    if (content.match(/Here|There/g).length !== 4 || content.length > log.length + 50)
      throw new Error("It was not merged.");
    const longest = Math.max(0, ...(await page.evaluate(() => window.longTasks)));
    report(
      `Longest browser task in merging a habit log of ${Math.round(log.length / 1000)} KB`,
      `${longest ? `${longest} ms` : "under 50 ms"} (target 100)`,
      longest <= 100,
    );
  });
}
