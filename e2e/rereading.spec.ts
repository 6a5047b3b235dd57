import { picture } from "@/tests/support/pictures";
import { swipe, writeDays } from "./support/diaries";
import { editorOf } from "./support/editor";
import { expect, test } from "./support/fixtures";
import { api, create, hydrated, link, submit } from "./support/steps";

const expectTitle = (page, title) => expect(page.getByRole("heading", { level: 1 })).toHaveText(title);
const paneOf = (page) => page.getByRole("navigation", { name: "Entries", exact: true });
const LONG = Array.from({ length: 12 }, (_, at) => `Paragraph ${at} ${"goes on and on ".repeat(20)}`).join(
  "\n\n",
);

test("on a desk the list stands beside the entry, keeps its place and follows changes @quick", async ({
  page,
  user: _,
}) => {
  const ids = await writeDays(page, 70);
  await page.goto(`/entries/${ids[59]}`);
  const pane = paneOf(page);
  await expect(link(pane, "Day 60")).toBeInViewport();
  await expect(link(pane, "Day 60")).toHaveAttribute("aria-current", "page");
  await expect(page.getByRole("heading", { name: "Day 60" })).toHaveCount(1);
  await link(pane, "Day 41").scrollIntoViewIfNeeded();
  await link(pane, "Day 30").evaluate((row) => row.scrollIntoView({ block: "center" }));
  const { y } = await link(pane, "Day 30").boundingBox();
  await link(pane, "Day 30").click();
  await expectTitle(page, "Day 30");
  await expect(page).toHaveURL(`/entries/${ids[29]}`);
  expect((await link(pane, "Day 30").boundingBox()).y).toBeCloseTo(y, -1);

  await api(page, "PATCH", `/entries/${ids[30]}`, { version: 1, title: "Renamed" });
  await expect(link(pane, "Renamed")).toBeInViewport();
  await page.goBack();
  await expectTitle(page, "Day 60");
  await expect(link(pane, "Day 60")).toBeInViewport();
});

test("keys step within the journal, tag or search that one came from, and e edits", async ({
  page,
  user: _,
}) => {
  const ids = await writeDays(page, 7, (day) => (day % 3 === 1 ? "A heron. #birds" : "Nothing."));
  const journal = await create(page, "/journals", { name: "Birds" });
  await api(page, "POST", "/entries/bulk", {
    action: "move",
    journalId: journal.id,
    ids: [ids[0], ids[3], ids[6]],
  });
  for (const list of [`/entries?journal=${journal.id}`, "/search?tag=birds", "/search?q=heron"]) {
    await page.goto(list);
    await hydrated(page);
    await link(page, "Day 7").click();
    await expectTitle(page, "Day 7");
    for (const [key, title] of [
      ["ArrowLeft", "Day 4"],
      ["j", "Day 1"],
      ["k", "Day 4"],
    ]) {
      await page.keyboard.press(key);
      await expectTitle(page, title);
    }
    await expect(paneOf(page).getByRole("listitem").getByRole("link")).toHaveText([
      "Day 7",
      "Day 4",
      "Day 1",
    ]);
  }
  await submit(page, {}, "Star");
  await expect(page.getByRole("button", { name: "Unstar" })).toBeFocused();
  await page.keyboard.press("e");
  await expect(editorOf(page)).toBeFocused();
  await page.keyboard.press("Control+Enter");
  await page.getByRole("link", { name: /^Next entry/ }).click();
  await expectTitle(page, "Day 7");
});

test("a result opens at its first match, with the matches marked", async ({ page, user: _ }) => {
  await create(page, "/entries", {
    title: "Long",
    content: `${LONG}\n\nA **Heron** stood.\n\n${LONG}\n\nThe herons left.`,
  });
  await page.goto("/search?q=heron");
  await hydrated(page);
  await link(page, "Long").click();
  await expect(page.locator("article mark")).toHaveText(["Heron", "herons"]);
  await expect(page.locator("article mark").first()).toBeInViewport();
});

test("a key pressed the moment a result appears steps on from it", async ({ page, user: _ }) => {
  await writeDays(page, 2, () => "A heron.");
  await page.goto("/search?q=heron");
  await hydrated(page);
  await page.evaluate(() => {
    new MutationObserver((_, observer) => {
      if (!document.querySelector("[rel=prev]")) return;
      observer.disconnect();
      dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft" }));
    }).observe(document.body, { childList: true, subtree: true });
  });
  await link(page, "Day 2").click();
  await expectTitle(page, "Day 1");
});

test("deleting from far down the timeline comes back to that spot, and any month is two presses away", async ({
  page,
  user: _,
}) => {
  await writeDays(page, 100);
  await page.goto("/entries");
  await link(page, "Go to month").click();
  await link(page, "Jan 2020").click();
  await expect(page.getByRole("heading", { level: 3 }).first()).toHaveText("Day 31");
  await link(page, "Day 15").click();
  await submit(page, {}, "Delete");
  await expect(page.getByText("The entry is in the trash.")).toBeInViewport();
  for (const title of ["Day 16", "Day 14"]) await expect(link(page, title)).toBeInViewport();
  await link(page, "Newer entries").click();
  await expect(page.getByRole("heading", { level: 3 }).first()).toHaveText("Day 46");
  await expect(page.getByRole("heading", { level: 3 }).last()).toHaveText("Day 17");
});

test("search forgives, says how it read dates and OR, and can take them as words @quick", async ({
  page,
  user: _,
}) => {
  for (const [date, title, content] of [
    ["2024-05-01", "One", "The jigsaw, the piano and the rain."],
    ["2025-03-02", "Two", "Snow. No piano since 2024."],
  ])
    await create(page, "/entries", { date, title, content });
  await page.goto("/search");
  await hydrated(page);
  const found = page.getByRole("heading", { level: 3 });
  for (const typed of ["jigsow", "jigsaws"]) {
    await page.getByRole("searchbox").fill(typed);
    await link(page, "jigsaw").click();
    await expect(found).toHaveText(["One"]);
    await expect(page.getByRole("searchbox")).toHaveValue("jigsaw");
  }
  for (const [typed, titles] of [
    ["march 2025", ["Two"]],
    ["rain OR snow", ["Two", "One"]],
    ["piano 2024", ["One"]],
  ]) {
    await page.getByRole("searchbox").fill(typed);
    await expect(found).toHaveText(titles);
  }
  await expect(page.getByText("Entries with “piano”, written in 2024.")).toBeVisible();
  await link(page, "Take as plain words").click();
  await expect(found).toHaveText(["Two"]);
});

test("reading through goes oldest first, by pages, and opens where it was left", async ({
  page,
  user: _,
}) => {
  await writeDays(page, 60);
  await page.goto("/entries");
  await link(page, "Read February 2020").click();
  await expectTitle(page, "February 2020");
  await expect(page.locator("article")).toHaveCount(29);
  await expect(page.locator("article").first()).toContainText("Words of day 32.");

  await page.goto("/read");
  await link(page, "Read on").click();
  await expect(page.locator("article").first()).toContainText("Day 41");
  await link(page, "Day 50").evaluate((heading) => heading.scrollIntoView());
  const kept = await link(page, "Day 49")
    .or(link(page, "Day 50"))
    .evaluateAll((all) => all.map((one) => one.closest("article").id));
  await expect
    .poll(() => page.evaluate(() => localStorage["reading-places"]))
    .toMatch(new RegExp(kept.join("|")));
  await page.goto("/read");
  await expect(link(page, "Day 50")).toBeInViewport();
  await submit(page, {}, "From the beginning");
  await expect(link(page, "Day 1")).toBeInViewport();

  await page.emulateMedia({ media: "print" });
  await expect(page.locator("a, button, summary").filter({ visible: true })).toHaveCount(40);
});

test("a photo opens large with its caption, in the entry's order, and Back closes it", async ({
  page,
  user: _,
}) => {
  const captions = ["One", "Two", "Three", "Four", "Five", "Six"];
  const lines = [];
  for (const caption of captions.toReversed())
    lines.unshift(`![${caption}](${(await create(page, "/photos", await picture().png().toBuffer())).url})`);
  const { id } = await create(page, "/entries", { title: "Six photos", content: lines.join("\n") });
  await page.goto("/photos");
  await hydrated(page);
  expect(await page.locator("main img").evaluateAll((all) => all.map(({ alt }) => alt))).toEqual(captions);
  const viewer = page.getByRole("dialog", { name: "Photos" });
  await link(page, "Two").click();
  await expect(viewer.locator("p")).toHaveText("Two");
  await page.keyboard.press("ArrowRight");
  await expect(viewer.locator("p")).toHaveText("Three");
  await page.goBack();
  await expect(viewer).toBeHidden();
  await link(page, "Six").click();
  await link(viewer, "Read the entry").click();
  await expect(page).toHaveURL(`/entries/${id}`);
  await link(page, "One").press("Enter");
  await expect(viewer.locator("p")).toHaveText("One");
  await page.keyboard.press("z");
  await expect(viewer).toHaveClass(/zoomed-in/);
  await page.keyboard.press("Escape");
  await expect(link(page, "One")).toBeFocused();
});

test("a year in review leads to its entries, and one press opens an entry at random", async ({
  page,
  user: _,
}) => {
  const book = await create(page, "/books", { title: "Walden" });
  const content = `[A line](/books/${book.id}) #pond`;
  await create(page, "/entries", {
    date: "2021-07-04",
    title: "Pond",
    content,
    mood: "good",
    place: { name: "Concord" },
  });
  await create(page, "/entries", {
    date: "2020-07-04",
    title: "Earlier",
    content,
    mood: "good",
    place: { name: "Concord" },
  });
  for (const name of ["good", "Concord", "pond", "Walden"]) {
    await page.goto("/review?year=2021");
    await link(page, `${name} 1 entry`).click();
    await expect(page.getByRole("heading", { level: 3 })).toHaveText(["Pond"]);
  }
  await link(page, "At random").click();
  await expectTitle(page, /Pond|Earlier/);
});

test("saving one form in Settings keeps what is typed in the others", async ({ page, user: _ }) => {
  await page.goto("/users/settings");
  await hydrated(page);
  await page.getByLabel("New email").fill("half@typed.example");
  await page.getByLabel("Time zone").selectOption("Asia/Tokyo");
  await page.locator("#preferences").getByRole("button").click();
  await expect(page.getByText("Saved.")).toBeVisible();
  await expect(page.getByLabel("New email")).toHaveValue("half@typed.example");
  await expect(page.getByLabel("Time zone")).toHaveValue("Asia/Tokyo");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true });

  test("the first screen is the diary, and swipes step between entries", async ({ page, user }) => {
    await writeDays(page, 3);
    await page.goto("/entries");
    await hydrated(page);
    expect((await page.getByRole("note").boundingBox()).height).toBeLessThan(45);
    await expect(page.getByText(user.email).filter({ visible: true })).toHaveCount(0);
    await expect(link(page, "Day 2")).toBeInViewport();
    await link(page, "Day 2").tap();
    await expectTitle(page, "Day 2");
    await swipe(page, "left");
    await expectTitle(page, "Day 3");
    await swipe(page, "right");
    await expectTitle(page, "Day 2");
    await page.getByRole("button", { name: "More" }).tap();
    await expect(page.getByRole("button", { name: "Log out" })).toBeInViewport();
  });
});
