import { editorOf } from "./support/editor";
import { expect, test } from "./support/fixtures";
import { create, hydrated, submit } from "./support/steps";

/** Keeps requests waiting, as a slow network would. Gives the function that lets them go. */
async function hold(page, address) {
  let letThrough;
  const held = new Promise((resolve) => (letThrough = resolve));
  await page.route(address, (route) => held.then(() => route.continue()));
  return letThrough;
}

test("it can be installed, with icons of the sizes that it names @quick", async ({ page }) => {
  await page.goto("/");
  const browser = await page.context().newCDPSession(page);
  const { errors, data } = await browser.send("Page.getAppManifest");
  expect(errors).toEqual([]);
  const { display, icons } = JSON.parse(data);
  expect([display, icons.map(({ sizes }) => sizes)]).toEqual([
    "standalone",
    ["192x192", "512x512", "512x512"],
  ]);
  for (const { src, sizes } of icons) {
    const png = await (await page.request.get(src)).body();
    expect(`${png.readUInt32BE(16)}x${png.readUInt32BE(20)}`).toBe(sizes);
  }
});

test("a mistyped address keeps the menu, and a slow page shows that it is coming", async ({
  page,
  user: _,
}) => {
  expect((await page.goto("/calender")).status()).toBe(404);
  await hydrated(page);
  const letThrough = await hold(page, "**/calendar*");

  await page.getByRole("link", { name: "Calendar" }).click();
  await expect(page.locator("[data-loading]")).toBeVisible();
  letThrough();
  await expect(page).toHaveURL("/calendar");
  await expect(page.locator("[data-loading]")).toHaveCount(0);
});

test("the editor stays until the saved entry has come, and the keyboard goes on from the entry", async ({
  page,
  user: _,
}) => {
  await page.goto("/entries/new");
  await editorOf(page).fill("Slowly");
  const entryPage = /:\d+\/entries\/[\w-]{36}\?/;
  const letThrough = await hold(page, entryPage);
  await Promise.all([page.waitForRequest(entryPage), submit(page, {}, "Save")]);
  await expect(page.locator("[data-loading]")).toBeVisible();
  await expect(editorOf(page)).toBeVisible();
  letThrough();

  await expect(page.getByRole("main")).toBeFocused();
  await page.keyboard.press("Tab");
  await expect(page.getByRole("link", { name: "Edit" })).toBeFocused();
  await submit(page, {}, "Delete");
  await expect(page.getByRole("status").filter({ hasText: "in the trash" })).toBeFocused();
  await page.keyboard.press("Tab");
  await expect(page.getByRole("button", { name: "Undo" })).toBeFocused();
});

test("the settings' index takes the keyboard along, and a notice comes into view", async ({
  page,
  user: _,
}) => {
  await page.goto("/users/settings");
  await hydrated(page);
  await page.getByRole("link", { name: "Email and password" }).press("Enter");
  await page.keyboard.press("Tab");
  await expect(page.getByLabel("New email")).toBeFocused();
  await submit(page, {}, "Save preferences");
  await expect(page.getByText("Saved.")).toBeInViewport();
});

test("starring a long entry keeps the keyboard on the star, and More closes behind it", async ({
  page,
  user: _,
}) => {
  const { id } = await create(page, "/entries", { content: "A line.\n\n".repeat(80) });
  await page.setViewportSize({ width: 360, height: 640 });
  await page.goto(`/entries/${id}`);
  await hydrated(page);
  await page.getByRole("link", { name: "Edit" }).focus();
  await page.evaluate(() => scrollTo(0, 1000));
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("button", { name: "Unstar" })).toBeFocused();
  expect(await page.evaluate(() => scrollY)).toBe(1000);

  for (const [edge, key] of [
    ["Log out", "Tab"],
    ["New entry", "Shift+Tab"],
    ["Diary", "Enter"],
    // The second time the page stays, and the menu with it.
    ["Diary", "Enter"],
  ]) {
    await page.getByRole("button", { name: "More" }).press("Enter");
    await expect(page.getByRole("link", { name: "Settings" })).toBeVisible();
    await page.getByRole("banner").getByText(edge, { exact: true }).press(key);
    if (key === "Enter") await expect(page.getByRole("heading", { name: "Diary" })).toBeVisible();
    await expect(page.getByRole("link", { name: "Settings" })).toBeHidden();
  }
});

test("a page has its title from the moment that it is shown, however slowly it comes", async ({
  page,
  user: _,
}) => {
  await page.goto("/entries");
  await hydrated(page);
  await page.evaluate(() => {
    window.titles = new Set();
    new MutationObserver(() => window.titles.add(document.title)).observe(document, {
      childList: true,
      subtree: true,
    });
  });
  const browser = await page.context().newCDPSession(page);
  await browser.send("Network.emulateNetworkConditions", {
    offline: false,
    latency: 0,
    downloadThroughput: 15_000,
    uploadThroughput: -1,
  });
  for (const name of ["Calendar", "Search", "Calendar", "Search"]) {
    await page.getByRole("navigation").getByRole("link", { name, exact: true }).click();
    await expect(page).toHaveTitle(`${name} · Commonplace`);
  }
  expect(await page.evaluate(() => [...window.titles])).not.toContain("");
});

test("a search that sets out after a link was pressed does not take its place", async ({ page, user: _ }) => {
  await page.clock.install();
  await page.goto("/search");
  await hydrated(page);
  await page.clock.pauseAt(Date.now() + 60_000);
  const letThrough = await hold(page, /\/calendar/);
  await page.getByRole("searchbox").fill("heron");
  await page.getByRole("navigation").getByRole("link", { name: "Calendar" }).click();
  await expect(page.locator("[data-loading]")).toBeAttached();
  await page.clock.runFor(2000);
  await page.clock.resume();
  letThrough();
  await expect(page).toHaveTitle("Calendar · Commonplace");
});
