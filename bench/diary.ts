import { fillDiary } from "./seed";
import { newUser } from "@/tests/support/client";
import { fetching, medians, reportRatio } from "./measure";
import { wordOf } from "./prose";

const SIZES = [5_000, 50_000];

/** One installation for each size, measured in turns, so that drift falls on both alike. */
export async function benchDiary(app, startAnother) {
  const cases = {};
  for (const [size, site] of [
    [SIZES[0], app],
    [SIZES[1], await startAnother()],
  ]) {
    const user = await newUser(site);
    await fillDiary(site, user, size);
    for (const [name, run] of Object.entries(await casesOf(user, size))) cases[`${name} ${size}`] = run;
  }

  const times = await medians(cases);
  const [small, large] = SIZES.map((size) => (name) => times[`${name} ${size}`]);
  const names = Object.keys(times).flatMap((key) => key.match(/^(.*) 5000$/)?.[1] ?? []);
  for (const name of names.filter((name) => name !== "Stats"))
    reportRatio(`${name}, 50,000 against 5,000`, large(name), small(name), 1.25);
  for (const name of names.filter((name) => /^Search|^Stats/.test(name)))
    reportRatio(`${name}, against the timeline`, large(name), large("Timeline"), name === "Stats" ? 5 : 2);
}

async function casesOf(user, size) {
  const { entries, nextCursor } = await user.api("/entries?to=2000-06-15&limit=1");
  const search = (word, expected) => fetching(user, `/search?q=${word}`, expected);
  return {
    Timeline: fetching(user, "/entries", "Older entries"),
    "A deep page": fetching(user, `/entries?cursor=${nextCursor}`, "Older entries"),
    "An entry": fetching(user, `/entries/${entries[0].id}`, "Next entry"),
    "A calendar month": fetching(user, "/calendar?month=2000-06", "data-entries"),
    "Search, a rare word": search("quokka", "<mark>quokka"),
    "Search, a common word": search(wordOf(1), "Older entries"),
    "Search, an absent word": search("xylophone", "Nothing matches"),
    Stats: fetching(user, "/stats", size.toLocaleString("en")),
  };
}
