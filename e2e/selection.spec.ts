import { readFile } from "node:fs/promises";
import { writeDays } from "./support/diaries";
import { expect, test } from "./support/fixtures";
import { logInNewUser } from "./support/logged-in-user";
import { hydrated, importFile, read, submit } from "./support/steps";

const box = (page, day) => page.getByRole("checkbox", { name: `Day ${day},` });
const countOf = async (page, query) => (await read(page, `/entries?limit=100&${query}`)).entries.length;

async function select(page, list) {
  await page.goto(list);
  await page.getByRole("link", { name: "Select" }).click();
  await expect(page.getByText("0 selected.")).toBeVisible();
}

test("a range is tagged by pointer or by keys, and that is undone @quick", async ({ page, user: _ }) => {
  await writeDays(page, 30);
  await select(page, "/entries");
  await box(page, 29).check();
  await page
    .locator("li label")
    .nth(4)
    .click({ modifiers: ["Shift"] });
  await expect(page.getByText("4 selected.")).toBeVisible();
  await box(page, 30).focus();
  for (let step = 1; step < 30; step++) await page.keyboard.press("Shift+ArrowDown");
  await page.getByLabel("Tag", { exact: true }).fill("winter");
  await page.keyboard.press("Enter");
  await expect(page.getByText("30 entries tagged.")).toBeVisible();
  await expect(page.getByText("#winter")).toHaveCount(30);
  await submit(page, {}, "Undo");
  await expect(page.getByText("30 entries put back.")).toBeFocused();
  await expect(page.getByText("#winter")).toHaveCount(0);
});

test("some entries are exported, and import as just those", async ({
  page,
  user: _,
  app,
  anotherBrowser,
}) => {
  await writeDays(page, 3);
  await select(page, "/entries");
  await box(page, 2).check();
  const downloading = page.waitForEvent("download");
  await submit(page, {}, "Export");
  const other = await anotherBrowser();
  await logInNewUser(app, other);
  const report = await importFile(other, await readFile(await (await downloading).path()));
  expect(report.warnings).toEqual([]);
  expect((await read(other, "/entries")).entries).toMatchObject([{ title: "Day 2" }]);
});

for (const javaScriptEnabled of [true, false])
  test.describe(`JavaScript ${javaScriptEnabled ? "on" : "off"}`, () => {
    test.use({ javaScriptEnabled });

    test("all that match a search go to the trash, and come back", async ({ page, user: _ }) => {
      await writeDays(page, 70, (day) => (day % 2 ? "Rain" : "Sun"));
      await page.goto("/search?q=rain");
      if (javaScriptEnabled) await hydrated(page);
      await page.getByRole("link", { name: "Select" }).click();
      await submit(page, {}, "Apply");
      await expect(page.getByText("tick an entry first")).toBeVisible();
      const trashAll = async () => {
        await page.getByLabel("All 35 that match").check();
        await page.getByLabel("What to do").selectOption("Delete");
        await submit(page, {}, "Apply");
        await expect(page.getByText("35 entries put in the trash.")).toBeVisible();
        expect(await countOf(page, "")).toBe(35);
      };
      await trashAll();
      await submit(page, {}, "Undo");
      await expect(page.getByText("35 entries put back.")).toBeVisible();
      await trashAll();

      await page.goto("/trash");
      await page.getByRole("link", { name: "Select" }).click();
      await page.getByLabel("All 35").check();
      await submit(page, {}, "Restore");
      await expect(page.getByText("35 entries restored.")).toBeVisible();
      expect(await countOf(page, "")).toBe(70);
    });
  });
