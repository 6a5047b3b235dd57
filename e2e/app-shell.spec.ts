import { expect, test } from "./support/fixtures";
import { hydrated } from "./support/steps";

test("it can be installed, with icons of the sizes that it names", async ({ page }) => {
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
  let letThrough;
  const held = new Promise((resolve) => (letThrough = resolve));
  await page.route("**/calendar*", (route) => held.then(() => route.continue()));

  await page.getByRole("link", { name: "Calendar" }).click();
  await expect(page.getByRole("progressbar", { name: "Loading the page" })).toBeVisible();
  letThrough();
  await expect(page).toHaveURL("/calendar");
  await expect(page.getByRole("progressbar")).toHaveCount(0);
});
