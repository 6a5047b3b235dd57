import { newUser } from "@/tests/support/client";
import { picture } from "@/tests/support/pictures";
import { inBrowser, watchLongTasks } from "./browser";
import { benchFilm } from "./film";
import { percentile, report } from "./measure";
import { proseOf } from "./prose";

export async function benchWriting(app) {
  const user = await newUser(app);
  await benchFilm(app, user);
  await inBrowser(app, user, async (page) => {
    await benchTyping(app, user, page);
    await benchStreams(app, user, page);
  });
}

/** Thirty parts, each with a photo, among which lie 200 tasks. */
async function longEntry(app, user) {
  const words = proseOf(200_000).split(" ").slice(0, 20_000);
  const parts = [];
  for (let part = 0; part < 30; part++) {
    const body = await picture()
      .resize(2400, 1600)
      .modulate({ hue: 12 * part })
      .jpeg()
      .toBuffer();
    const headers = { Cookie: user.cookie, Origin: app.url };
    const { url } = await (await fetch(`${app.url}/api/v1/photos`, { method: "POST", body, headers })).json();
    const tasks = Array.from({ length: part < 20 ? 7 : 6 }, (_, task) => `- [ ] Task **${task}**`);
    parts.push(
      tasks.join("\n"),
      `![Photo ${part}](${url})`,
      words
        .slice(part * 667, (part + 1) * 667)
        .join(" ")
        .trim(),
    );
  }
  return `Begun\n\n${parts.join("\n\n")}`;
}

async function benchTyping(app, user, page) {
  const content = await longEntry(app, user);
  const { id } = await user.api("/entries", "POST", { content });
  await page.goto(`/entries/${id}/edit`);
  await page.locator("[contenteditable=true]").waitFor();
  await page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve)));
  await watchLongTasks(page);

  const sentence = "Another **sentence** is typed at a brisk pace, with autosave running.\n".repeat(3);
  for (const place of ["Control+End", "Control+Home"]) {
    await page.keyboard.press(place);
    await page.keyboard.type(sentence, { delay: 50 });
  }
  await page.locator("[data-status=saved]").waitFor();
  if ((await user.api(`/entries/${id}`)).content !== sentence + content + sentence)
    throw new Error("The typing was not saved.");
  const tasks = await page.evaluate(() => window.longTasks);
  report(
    `Tasks over 50 ms in ${2 * sentence.length} keys typed into 20,000 words, 30 photos and 200 tasks`,
    `${tasks.length} ${tasks.map(Math.round)} (target 0)`,
    tasks.length === 0,
  );

  await page.evaluate(
    () =>
      new Promise((resolve) =>
        setTimeout(() => {
          for (const end = performance.now() + 80; performance.now() < end;);
          setTimeout(resolve, 100);
        }),
      ),
  );
  if ((await page.evaluate(() => window.longTasks.length)) === tasks.length)
    throw new Error("This browser reports no long tasks.");
}

async function benchStreams(app, user, page) {
  const connections = async () =>
    (await app.sql("select count(*)::int from pg_stat_activity where usename = 'commonplace'"))[0].count;
  const closing = new AbortController();
  const users = [user];
  while (users.length < 10) users.push(await newUser(app));
  await page.goto("/entries");

  const before = await connections();
  let open = 0;
  for (let index = 0; index < 500; index++) {
    const { body, ok } = await fetch(`${app.url}/api/v1/events`, {
      headers: { Cookie: users[index % 10].cookie },
      signal: closing.signal,
    });
    if (ok) open++;
    body
      .pipeTo(new WritableStream())
      .catch(() => undefined)
      .finally(() => open--);
  }
  const after = await connections();
  report(
    "Database connections, without and with 500 idle streams",
    `${before} and ${after}`,
    after <= before + 1,
  );

  const times = [];
  for (let round = 0; round < 100; round++) {
    const title = `Change ${round}.`;
    await page.evaluate((title) => {
      window.shown = new Promise((resolve) => {
        const observer = new MutationObserver(() => {
          if (!document.querySelector("h3")?.textContent.includes(title)) return;
          observer.disconnect();
          resolve(Date.now());
        });
        observer.observe(document.body, { subtree: true, childList: true, characterData: true });
      });
    }, title);
    const started = Date.now();
    await user.api("/entries", "POST", { title });
    times.push((await page.evaluate(() => window.shown)) - started);
  }
  if (open !== 500) throw new Error(`Only ${open} streams stayed open.`);
  closing.abort();
  const slow = percentile(times, 0.95);
  report(
    "From sending a change to its row in another tab",
    `median ${percentile(times, 0.5)} ms, 95th percentile ${slow} ms (target 250)`,
    slow <= 250,
  );
}
