// Opening, reading and writing on a device that keeps the diary, with the server really stopped.
import { picture } from "@/tests/support/pictures";
import path from "node:path";
import { DEVICE, expectAllSent, keepDiary, leftInBrowser, test, widthOf } from "./support/device";
import { editorOf, expectStatus, openEditor, pick } from "./support/editor";
import { expect } from "./support/fixtures";
import { logInNewUser } from "./support/logged-in-user";
import { create, hydrated, link, read, submit } from "./support/steps";

test("after the browser has quit and the server has stopped, the diary opens and takes writing @quick", async ({
  server,
  playwright,
  launchOptions,
}) => {
  const launch = () =>
    playwright.chromium.launchPersistentContext(path.join(server.home, "profile"), {
      ...launchOptions,
      baseURL: server.url,
    });
  let browser = await launch();
  try {
    let page = await browser.newPage();
    await logInNewUser(server, page);
    const old = await create(page, "/entries", {
      title: "Café",
      content: "Die Straße in 東京, and the rain.",
      date: "2020-05-06",
      place: { name: "Mitte", latitude: 52.5, longitude: 13.4 },
    });
    await keepDiary(page);
    await browser.close();
    await server.stop();

    browser = await launch();
    page = await browser.newPage();
    await page.goto(`/entries/${old.id}`);
    await expect(page.getByRole("article")).toContainText("Die Straße");
    await expect
      .poll(() =>
        page.evaluate(() =>
          [...document.fonts].some(
            ({ family, status }) => /Literata Latin/.test(family) && status === "loaded",
          ),
        ),
      )
      .toBe(true);
    await expect(page.getByText("The server is out of reach.")).toBeVisible();
    await link(page, "Search").click();
    for (const [typed, count] of [
      ["cafe strasse", 1],
      ["京東", 0],
      ['"the rain"', 1],
      ['"rain the"', 0],
    ]) {
      await page.getByRole("searchbox").fill(typed);
      await expect(page.getByText(count ? "1 entry, newest first." : "Nothing matches.")).toBeVisible();
    }
    for (const [address, text] of Object.entries({
      "/calendar?month=2020-05": "May 2020",
      "/on-this-day?date=2024-05-06": "Café",
      "/stats": "Days written",
      "/read": "Die Straße",
      "/books": "This page needs the network",
      [`/entries/${old.id}/history`]: "This page needs the network",
      "/map": "Mitte",
    })) {
      await page.goto(address);
      await expect(page.getByRole("main")).toContainText(text);
    }
    await expect(page.getByRole("button", { name: "1 entry in Mitte" })).toBeVisible();

    await link(page, "New entry").click();
    await expect(editorOf(page)).toBeFocused();
    await page.keyboard.type("In a tent.");
    await pick(page, ["tent.jpg", await picture().jpeg().toBuffer()]);
    await widthOf(editorOf(page).locator("[data-figure] img")).toBe(128);
    await expectStatus(page, "On this device");
    await server.start();
    await expectStatus(page, "Saved");
    const { entries } = await read(page, "/entries");
    expect(entries).toMatchObject([{ excerpt: "In a tent.", photos: [{ width: 128 }] }, { title: "Café" }]);
  } finally {
    await browser.close();
  }
});

test("with no server one can tick, star, tag, move, trash and restore, and all of it arrives", async ({
  server,
  page,
  user: _,
}) => {
  const journal = await create(page, "/journals", { name: "Travel" });
  const ids = [];
  for (const title of ["One", "Two", "Three"])
    ids.push((await create(page, "/entries", { title, content: "- [ ] Milk" })).id);
  await keepDiary(page);
  await server.stop();

  await link(page, "One").click();
  await page.getByRole("checkbox", { name: "Milk" }).check();
  await submit(page, {}, "Star");
  await expect(page.getByRole("button", { name: "Unstar" })).toBeFocused();
  await submit(page, {}, "Delete");
  await submit(page, {}, "Undo");
  await expect(page.getByRole("checkbox", { name: "Milk" })).toBeChecked();
  await link(page, "Diary").click();
  await link(page, "Select").click();
  await page.getByLabel("All 3").check();
  await submit(page, { Tag: "kept" }, "Apply");
  await expect(page.getByText("#kept")).toHaveCount(3);
  await submit(page, { Tag: "undone" }, "Apply");
  await expect(page.getByText("#undone")).toHaveCount(3);
  await submit(page, {}, "Undo");
  await expect(page.getByText("#undone")).toHaveCount(0);
  await page.getByLabel("What to do").selectOption("Move to");
  await page.getByLabel("Journal", { exact: true }).selectOption("Travel");
  await submit(page, {}, "Apply");
  await expect(page.getByText("3 entries moved.")).toBeVisible();
  await page.goto(`/entries/${ids[2]}`);
  await submit(page, {}, "Delete");
  await link(page, "Trash").click();
  await submit(page, {}, "Delete forever");
  await submit(page, {}, "Yes, delete");
  await expect(page.getByText("This needs the server")).toBeVisible();
  await page.goto(DEVICE);
  await expect(page.getByText(/Waiting for/)).toHaveCount(3);

  await server.start();
  await expectAllSent(page);
  const moved = { journalId: journal.id, tags: ["kept"] };
  expect((await read(page, "/entries")).entries).toMatchObject([
    { ...moved, title: "Two" },
    { ...moved, starred: true, excerpt: "☑ Milk" },
  ]);
  await page.goto("/trash");
  await submit(page, {}, "Delete forever");
  await submit(page, {}, "Yes, delete");
  await expect(page.getByText("The trash is empty.")).toBeVisible();
  await page.goto("/tags");
  await page.getByRole("link", { name: "kept" }).click();
  await submit(page, { Name: "held" }, "Rename");
  await expect(page.getByText("#held")).toHaveCount(2);
});

test("nothing is stored for someone who does not opt in, and plain HTTP says what it lacks", async ({
  server,
  page,
  user: _,
  playwright,
  launchOptions,
}) => {
  await page.goto(DEVICE);
  await expect(page.getByRole("button", { name: "Keep my diary on this device" })).toBeVisible();
  expect(await leftInBrowser(page)).toEqual({ databases: [], caches: [], workers: 0, storage: "{}" });

  const browser = await playwright.chromium.launch({
    ...launchOptions,
    args: [...launchOptions.args, "--host-resolver-rules=MAP diary.home 127.0.0.1"],
  });
  try {
    const url = `http://diary.home:${server.port}`;
    const plain = await browser.newPage({ baseURL: url });
    await logInNewUser({ ...server, url }, plain);
    await plain.goto(DEVICE);
    await hydrated(plain);
    await expect(plain.getByText("needs HTTPS")).toBeVisible();
    await openEditor(plain);
    await plain.keyboard.type("As before");
    await expectStatus(plain, "Saved");
  } finally {
    await browser.close();
  }
});

test("a form that is slow to finish does not call back a user who has gone on", async ({ page, user: _ }) => {
  await keepDiary(page);
  await page.goto("/journals");
  await page.getByLabel("Name").waitFor();
  await page.workers()[0].evaluate(() => {
    const [{ fetch }, held] = [self, new Promise((resolve) => (self.letThrough = resolve))];
    self.fetch = (...request) => held.then(() => fetch(...request));
  });
  await submit(page, { Name: "Travel" }, "Add journal");
  await link(page, "New entry").click();
  await expect(editorOf(page)).toBeFocused();
  await page.workers()[0].evaluate(() => self.letThrough());
  await expect.poll(async () => (await read(page, "/journals")).journals).toHaveLength(2);
  await page.keyboard.type("Still here.");
  await expectStatus(page, "Saved");
});

test("with no server, Settings leads on to the page of this device", async ({ page, server, user: _ }) => {
  await keepDiary(page);
  await server.stop();
  await link(page, "Settings").click();
  await link(page, "what is kept on this device").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("This device");
});

test("Help opens with no server", async ({ page, server, user: _ }) => {
  await keepDiary(page);
  await server.stop();
  await page.goto("/help");
  await expect(page.getByRole("heading", { name: "With no network" })).toBeVisible();
});
