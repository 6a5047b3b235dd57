import { expect, test } from "./support/fixtures";
import { api, create, hydrated, read, submit } from "./support/steps";

test.describe("with JavaScript off", () => {
  test.use({ javaScriptEnabled: false });

  test("a stale save shows both versions and overwrites nothing until it is told to", async ({
    page,
    user: _,
  }) => {
    const { id } = await create(page, "/entries", { content: "Original" });
    await page.goto(`/entries/${id}/edit`);
    await api(page, "PATCH", `/entries/${id}`, { version: 1, content: "From the phone" });

    await submit(page, { Content: "\nFrom the desk\n" }, "Save");
    await expect(page.getByText("From the phone")).toBeVisible();
    await expect(page.getByLabel("Content")).toHaveValue("\nFrom the desk\n");
    expect((await read(page, `/entries/${id}`)).content).toBe("From the phone");

    await Promise.all([page.waitForResponse(/edit/), submit(page, {}, "Save")]);
    expect((await read(page, `/entries/${id}`)).content).toBe("From the phone");

    await expect(page.getByRole("button", { name: "Save" })).toBeEnabled();
    await page.getByLabel("Replace this with mine").check();
    await submit(page, {}, "Save");
    await expect(page).toHaveURL(`/entries/${id}`);
    expect(await read(page, `/entries/${id}`)).toMatchObject({ content: "\nFrom the desk\n", version: 3 });
  });

  test("Back never puts old text under a newer version", async ({ page, user: _ }) => {
    const { id } = await create(page, "/entries", { content: "Original" });
    await page.goto(`/entries/${id}/edit`);
    await submit(page, { Content: "From the desk" }, "Save");
    await expect(page).toHaveURL(`/entries/${id}`);
    await api(page, "PATCH", `/entries/${id}`, { version: 2, content: "From the phone" });
    await page.goBack();
    await expect(page.getByLabel("Content")).toHaveValue("From the phone");
  });

  test("a text past the limit is refused by name, and stays", async ({ page, user: _ }) => {
    const content = `${"many words ".repeat(50)}\n`.repeat(2000);
    await page.goto("/entries/new");
    await page.getByLabel("Content").evaluate((area, text) => void (area.value = text), content);
    await submit(page, {}, "Save");
    await expect(page.getByText("should be at most 1 MB")).toBeVisible();
    expect((await page.getByLabel("Content").inputValue()) === content).toBe(true);
  });

  test("the timeline groups by month, and pages", async ({ page, user: _ }) => {
    for (let day = 1; day <= 31; day++) {
      await create(page, "/entries", {
        content: `Day ${day}`,
        date: `2024-01-${String(day).padStart(2, "0")}`,
      });
    }
    await create(page, "/entries", { content: "Leap day", date: "2024-02-29" });
    await page.goto("/entries");
    await expect(page.getByRole("heading", { level: 2 })).toHaveText(["February 2024", "January 2024"]);
    await page.getByRole("link", { name: "Older entries" }).click();
    await expect(page.getByRole("heading", { level: 3 })).toHaveText(["Day 2", "Day 1"]);
  });
});

test("what is typed before the scripts arrive stays", async ({ page, user: _ }) => {
  const { id } = await create(page, "/entries", { content: "Original" });
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route("**/_next/**/*.js", (route) => held.then(() => route.continue()));
  await page.goto(`/entries/${id}/edit`, { waitUntil: "commit" });
  await page.getByLabel("Content").fill("Typed early");
  await page.locator("summary").click();
  await page.getByLabel("Date").fill("2020-01-01");
  release();
  await hydrated(page);
  await submit(page, {}, "Save");
  await expect(page.getByRole("article")).toContainText(/1 January 2020.*Typed early/);
});

test("an entry takes the device's zone, and keeps its day when read from elsewhere", async ({
  page,
  anotherBrowser,
  user: _,
}) => {
  const storageState = await page.context().storageState();
  const shanghai = await anotherBrowser({ storageState, timezoneId: "Asia/Shanghai" });
  await shanghai.clock.setFixedTime("2024-11-19T23:00Z");
  await shanghai.goto("/entries/new");
  await expect(shanghai.locator("summary")).toHaveText(
    "Wednesday, 20 November 2024 · 07:00 + Place, mood and tags",
  );
  await submit(shanghai, { Title: "Early" }, "Save");
  await expect(shanghai.getByRole("article")).toBeVisible();

  const losAngeles = await anotherBrowser({ storageState, timezoneId: "America/Los_Angeles" });
  await losAngeles.goto(`${shanghai.url()}/edit`);
  await hydrated(losAngeles);
  await submit(losAngeles, { Content: "Added later" }, "Save");
  await expect(losAngeles.getByRole("article")).toContainText("20 November 2024 · 07:00 · Asia/Shanghai");
});

test("markup in an entry is inert, and loads nothing from elsewhere", async ({ page, user: _ }) => {
  const markup = '<script>console.error("ran")</script> <img src=x onerror=console.error(1)>';
  const { id } = await create(page, "/entries", {
    title: markup,
    content: `${markup}\n\n![pixel](https://other.example/p.png)`,
  });
  await page.goto(`/entries/${id}`);
  await expect(page.getByText(markup)).toHaveCount(2);
  await expect(page.locator("main").locator("img, script")).toHaveCount(0);
});
