import { newUser } from "@/tests/support/client";
import { inBrowser, watchLongTasks } from "./browser";
import { fetching, medians, percentile, report, reportRatio, timed } from "./measure";
import { wordOf } from "./prose";
import { entryText, fillDiary } from "./seed";

const SIZES = [5_000, 50_000];
/** These grow with the diary, and have only this target. */
const AGAINST_TIMELINE = {
  Stats: 5,
  "The map": 3,
  "Search, a word in 3%": 2,
  "Search, with a suggestion": 2,
  "Search, with a suggestion in 3%": 2,
};

/** One installation for each size, measured in turns, so that drift falls on both alike. */
export async function benchDiary(app, startAnother) {
  const cases = {};
  let largest;
  for (const [size, site] of [
    [SIZES[0], app],
    [SIZES[1], await startAnother()],
  ]) {
    const user = await newUser(site);
    await fillDiary(site, user, size);
    largest = { site, user };
    for (const [name, run] of Object.entries(await casesOf(user, size))) cases[`${name} ${size}`] = run;
  }

  const times = await medians(cases);
  const [small, large] = SIZES.map((size) => (name) => times[`${name} ${size}`]);
  const names = Object.keys(times).flatMap((key) => key.match(/^(.*) 5000$/)?.[1] ?? []);
  for (const name of names.filter((name) => !(name in AGAINST_TIMELINE)))
    reportRatio(`${name}, 50,000 against 5,000`, large(name), small(name), 1.25);
  for (const name of names.filter((name) => /^Search/.test(name) || name in AGAINST_TIMELINE))
    reportRatio(`${name}, against the timeline`, large(name), large("Timeline"), AGAINST_TIMELINE[name] ?? 2);
  await benchPanning(largest.site, largest.user);
  await benchTagging(largest.user);
}

async function benchPanning(site, user) {
  await inBrowser(site, user, async (page) => {
    await page.goto("/map");
    await page.locator(".marker").first().waitFor();
    await watchLongTasks(page);
    const { x, y, width, height } = await page.locator(".leaflet-container").boundingBox();
    for (let turn = 0; turn < 24; turn++) {
      const before = page.url();
      if (turn % 4 === 0) await page.getByRole("button", { name: "Zoom in" }).click();
      else {
        await page.mouse.move(x + width / 2, y + height / 2);
        await page.mouse.down();
        await page.mouse.move(x + width * (turn % 2 ? 0.1 : 0.9), y + height * 0.4, { steps: 15 });
        await page.mouse.up();
      }
      await page.waitForFunction((address) => location.href !== address, before);
    }
    const longest = Math.max(0, ...(await page.evaluate(() => window.longTasks)));
    report(
      "Longest task in 18 drags and 6 zooms of the map",
      longest ? `${longest} ms (target 100)` : "under 50 ms (target 100)",
      longest <= 100,
    );
  });
}

async function benchTagging(user) {
  const ids = [];
  for (let cursor = ""; ids.length < 1000;) {
    const { entries, nextCursor } = await user.api(`/entries?limit=100&cursor=${cursor}`);
    ids.push(...entries.map(({ id }) => id));
    cursor = nextCursor;
  }
  let { version } = await user.api(`/entries/${ids[0]}`);
  const { save } = await medians({
    save: async () =>
      ({ version } = await user.api(`/entries/${ids[0]}`, "PATCH", {
        version,
        content: `${entryText(1)} ${version}`,
        sitting: "bench",
      })),
  });
  for (const action of ["tag", "untag"]) {
    const times = [];
    for (const tag of ["one", "two", "three", "four", "five"])
      times.push(
        await timed(async () => {
          const { changed } = await user.api("/entries/bulk", "POST", { ids, action, tag });
          if (changed !== ids.length) throw new Error(`${changed} entries were changed`);
        }),
      );
    reportRatio(
      `${action === "tag" ? "Tagging" : "Untagging"} 1,000 entries, against one save`,
      percentile(times, 0.5),
      save,
      100,
    );
  }
}

async function casesOf(user, size) {
  const { entries, nextCursor } = await user.api("/entries?to=2000-06-15&limit=1");
  const search = (word, expected) => fetching(user, `/search?q=${word}`, expected);
  return {
    Timeline: fetching(user, "/entries", "Older entries"),
    "A deep page": fetching(user, `/entries?cursor=${nextCursor}`, "Older entries"),
    "An entry": fetching(user, `/entries/${entries[0].id}`, "Next entry"),
    "An entry with its list": () =>
      Promise.all([
        fetching(user, `/entries/${entries[0].id}`, "Next entry")(),
        ...["oldest", "newest"].map((order) =>
          user.api(`/entries?order=${order}&limit=20&cursor=${nextCursor}`),
        ),
      ]),
    "A page of /read": fetching(user, `/read?cursor=${nextCursor}`, "Read on"),
    "A calendar month": fetching(user, "/calendar?month=2000-06", "data-entries"),
    "Search, a rare word": search("quokka", "<mark>quokka"),
    "Search, a common word": search(wordOf(1), "Older entries"),
    "Search, an absent word": search("xylophone", "Nothing matches"),
    "Search, a word in 3%": search("wombat", "Older entries"),
    "Search, with a suggestion": search("quokca", "<bdi>quokka"),
    "Search, with a suggestion in 3%": search("wombta", "<bdi>wombat"),
    "The map": fetching(user, "/map", "More places"),
    Stats: fetching(user, "/stats", size.toLocaleString("en")),
  };
}
