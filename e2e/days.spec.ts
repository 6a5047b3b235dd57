// The server's own zone is Madrid.
import { editorOf, expectStatus, openEditor } from "./support/editor";
import { expect, test } from "./support/fixtures";
import { create, hydrated, read, register, submit } from "./support/steps";

async function writerIn(anotherBrowser, timezoneId, instant) {
  const page = await anotherBrowser({ timezoneId });
  await register(page);
  await page.clock.setSystemTime(new Date(instant));
  return page;
}

async function writeNow(page, text) {
  await openEditor(page);
  await page.keyboard.type(text);
  await expectStatus(page, "Saved");
  return (await read(page, "/entries")).entries[0];
}

test("a morning in Shanghai keeps its day everywhere, also when read from Los Angeles", async ({
  anotherBrowser,
}) => {
  const writer = await writerIn(anotherBrowser, "Asia/Shanghai", "2023-11-19T23:00Z");
  const { id } = await writeNow(writer, "Dumplings");
  const page = await anotherBrowser({
    timezoneId: "America/Los_Angeles",
    storageState: await writer.context().storageState(),
  });

  for (const path of ["/entries", "/search?from=2023-11-20&to=2023-11-20"]) {
    await page.goto(path);
    await expect(page.getByRole("listitem")).toHaveText(/20 Mon.*Dumplings.*07:00/);
  }
  await page.goto("/calendar?month=2023-11");
  await page.getByRole("link", { name: "20 November 2023: 1 entry" }).click();
  await expect(page.getByRole("article")).toContainText(/07:00 · Asia\/Shanghai\s*20 November 2023/);
  await openEditor(page, id);
  await page.keyboard.type(" again");
  await expectStatus(page, "Saved");
  expect(await read(page, `/entries/${id}`)).toMatchObject({ date: "2023-11-20", time: "07:00", version: 2 });
});

test("an evening stays on its day: before the clocks change, across midnight, and in the small hours", async ({
  anotherBrowser,
}) => {
  const page = await writerIn(anotherBrowser, "America/Los_Angeles", "2022-03-13T07:59:20Z");
  await writeNow(page, "Before");
  await page.clock.setSystemTime(new Date("2022-03-13T08:01Z"));
  await page.keyboard.type(" and after");
  await expectStatus(page, "Saved");
  expect((await read(page, "/entries")).entries).toMatchObject([
    { date: "2022-03-12", time: "23:59", excerpt: "Before and after" },
  ]);

  await page.goto("/users/settings");
  await page.getByLabel("My day ends at").selectOption("04:00");
  await submit(page, {}, "Save preferences");
  await expect(page.getByText("Saved.")).toBeVisible();
  await page.clock.setSystemTime(new Date("2022-06-02T08:30Z"));
  expect(await writeNow(page, "Late")).toMatchObject({ date: "2022-06-01", time: "01:30" });

  const inNewYork = await writerIn(anotherBrowser, "America/New_York", "2024-03-11T01:00Z");
  expect(await writeNow(inNewYork, "Evening")).toMatchObject({ date: "2024-03-10", time: "21:00" });
});

test.describe("in Auckland", () => {
  test.use({ timezoneId: "Pacific/Auckland" });

  test("an empty day of 1660 starts an entry, which links to its neighbours and comes back as a memory @quick", async ({
    page,
    user: _,
  }) => {
    const { date: today } = await create(page, "/entries", { title: "Today" });
    await create(page, "/entries", {
      title: "Four years back",
      date: today.replace(/\d+/, (year) => year - 4),
    });
    await page.goto("/calendar");
    await expect(page.locator("[aria-current=date]")).toHaveAccessibleName(/1 entry/);
    await submit(page, { "Any year": "1660" }, "Go");
    await page.getByRole("link", { name: "January 0 days" }).click();
    await page.getByRole("link", { name: "1 January 1660: write an entry", exact: true }).click();
    await editorOf(page).fill("Blessed be God");
    await submit(page, {}, "Save");
    await expect(page.getByRole("heading", { name: "1 January 1660" })).toBeVisible();
    await page.getByRole("link", { name: "Next entry" }).click();
    await expect(page.getByRole("heading", { name: "Four years back" })).toBeVisible();

    await page.goto("/entries");
    await page.getByRole("link", { name: "On this day · 4 years ago" }).click();
    await expect(page).toHaveURL("/on-this-day");
    await expect(page.getByRole("heading", { name: "Four years back" })).toBeVisible();
    await page.goto("/stats");
    await expect(page.locator("dl").first()).toContainText(/Entries3Words3Days written3Current streak1 day/);
  });

  test("search goes on as you type, keeps the caret and the address, and logs nothing @quick", async ({
    page,
    user: _,
    app,
  }) => {
    await create(page, "/entries", {
      title: "Market",
      content: "Блины and a café. I don’t mind 你好世界",
      starred: true,
    });
    await create(page, "/entries", { title: "Home", content: "We were walking to the cafe\u0301" });
    await create(page, "/books", { title: "Cities", content: { fullText: "Every café has a story." } });
    const titles = page.locator("li h3");
    await page.goto("/search");
    await hydrated(page);
    await page.keyboard.type("CAFÉ");
    await expect(titles).toHaveText(["Home", "Market"]);
    await expect(page.locator("#books mark")).toHaveText("café");
    await page.keyboard.type(" -блины");
    await expect(titles).toHaveText(["Home"]);
    await expect(page).toHaveURL(`/search?${new URLSearchParams({ q: "CAFÉ -блины" })}`);

    await page.getByRole("searchbox").fill("世界 don't");
    await expect(page.locator("mark")).toHaveText(["don’t", "世界"]);
    await page.getByRole("searchbox").fill("cafe");
    await page.getByText("Filters").click();
    await page.getByLabel("Starred", { exact: true }).first().check();
    await expect(page).toHaveURL("/search?q=cafe&starred=true");
    await expect(titles).toHaveText(["Market"]);
    await page.getByRole("link", { name: "Search", exact: true }).click();
    await expect(page.getByRole("searchbox")).toHaveValue("");
    await expect(page.getByRole("checkbox", { name: "Starred" })).not.toBeChecked();
    await page.goBack();
    await expect(page.getByRole("checkbox", { name: "Starred" })).toBeChecked();
    await page.getByLabel("From").fill("2024-02-01");
    await page.getByLabel("To", { exact: true }).fill("2024-01-01");
    await expect(page.getByText("The end date is before the start of the range.")).toBeVisible();
    expect(app.output()).not.toMatch(/cafe|блины/i);
  });

  test("the theme, the clock and the first day of the week follow the settings @quick", async ({
    page,
    user: _,
  }) => {
    await create(page, "/entries", { title: "Noon", time: "12:05" });
    await page.goto("/users/settings");
    await expect(page.locator("body")).toHaveCSS("background-color", "rgb(250, 248, 244)");
    for (const [label, option] of Object.entries({
      Theme: "Dark",
      Clock: "12 hours",
      "First day of the week": "Sunday",
      "Remind me at": "20:00",
    }))
      await page.getByLabel(label).selectOption(option);
    await submit(page, {}, "Save preferences");
    await expect(page.locator("body")).toHaveCSS("background-color", "rgb(29, 26, 23)");
    await expect(page.getByLabel("Remind me at")).toHaveValue("20");
    await page.goto("/entries");
    await expect(page.getByRole("listitem")).toContainText("12:05 pm");
    await page.goto("/calendar");
    await expect(page.getByRole("columnheader").first()).toHaveText("Sun");
  });

  test("saving the preferences keeps what another device has just chosen", async ({
    page,
    user: _,
    anotherBrowser,
  }) => {
    await page.goto("/users/settings");
    await hydrated(page);
    await page.getByLabel("Clock").selectOption("12 hours");
    const phone = await anotherBrowser({ storageState: await page.context().storageState() });
    await phone.goto("/users/settings");
    await phone.getByLabel("Remind me at").selectOption("20:00");
    await submit(phone, {}, "Save preferences");
    await expect(page.getByLabel("Remind me at")).toHaveValue("20");
    await submit(page, {}, "Save preferences");
    await expect(phone.getByLabel("Clock")).toHaveValue("true");
    await expect(phone.getByLabel("Remind me at")).toHaveValue("20");
  });
});
