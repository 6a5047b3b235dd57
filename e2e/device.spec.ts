// Opening, reading and writing on a device that keeps the diary, with the server really stopped.
import { packageRoot } from "@/server/package-root";
import { throwawayInstallation } from "@/tests/support/command";
import { picture } from "@/tests/support/pictures";
import { once } from "node:events";
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { addTo, contentsOn, DEVICE, expectAllSent, keepDiary, leftInBrowser, test } from "./support/device";
import { editorOf, expectStatus, finish, openEditor, pick } from "./support/editor";
import { expect } from "./support/fixtures";
import { logInNewUser } from "./support/logged-in-user";
import { create, hydrated, read, submit } from "./support/steps";

const link = (page, name) => page.getByRole("link", { name, exact: true });
const widthOf = (image) => expect.poll(() => image.evaluate(({ naturalWidth }) => naturalWidth));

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

test("a new release waits to be asked for, and strands no writing", async ({ site, anotherBrowser }) => {
  // A checkout whose shell can be changed, as an upgrade would change it.
  const checkout = path.join(site.home, "checkout");
  cpSync(path.join(packageRoot, "dist"), path.join(checkout, "dist"), { recursive: true });
  for (const name of ["node_modules", ".next", "db", "public"])
    symlinkSync(path.join(packageRoot, name), path.join(checkout, name));
  for (const name of ["package.json", "next.config.js"])
    cpSync(path.join(packageRoot, name), path.join(checkout, name));
  const release = throwawayInstallation({ command: path.join(checkout, "dist/cli.js") });
  try {
    const app = { ...release, ...(await release.start()) };
    const page = await anotherBrowser({ baseURL: app.url });
    await logInNewUser(app, page);
    await keepDiary(page);
    await app.stop();
    const [second, idle] = [await page.context().newPage(), await page.context().newPage()];
    await idle.goto("/entries");
    for (const [tab, text] of [
      [page, "First tab"],
      [second, "Second tab"],
    ]) {
      await openEditor(tab);
      await tab.keyboard.type(text);
      await expectStatus(tab, "On this device");
    }
    const script = path.join(checkout, "dist/shell/sw.js.gz");
    writeFileSync(
      script,
      gzipSync(String(gunzipSync(readFileSync(script))).replace(/version:"\w+"/, 'version:"next"')),
    );
    await release.start({ PORT: app.port });

    await page.keyboard.type(", and more");
    await Promise.all([
      page.waitForEvent("load"),
      page.getByRole("button", { name: "Reload to update" }).click({ timeout: 40_000 }),
    ]);
    await expect(editorOf(page)).toHaveText("First tab, and more");
    await expect(page.getByRole("button", { name: "Reload to update" })).toBeHidden();
    expect((await leftInBrowser(page)).caches).toContain("shell-next");
    await link(idle, "New entry").click();
    await expect(editorOf(idle)).toBeFocused();
    await expect.poll(() => contentsOn(release)).toEqual(["First tab, and more", "Second tab"]);
  } finally {
    await release.remove();
  }
});

test("whatever a proxy answers in the server's place, nothing is cached, deleted or wiped", async ({
  server,
  page,
  user: _,
}) => {
  const photo = await create(page, "/photos", await picture().png().toBuffer());
  const { id } = await create(page, "/entries", { title: "Kept", content: `![](${photo.url})` });
  await keepDiary(page);
  await server.stop();
  await addTo(page, id, "Unsent");
  await finish(page);

  let [status, asked] = [0, 0];
  const proxy = createServer(({ url }, reply) => {
    // A stream that is HTML would only fill the console.
    if (url.endsWith("/events")) return reply.writeHead(502).end();
    asked += Number(url.includes("/changes"));
    reply
      .writeHead(url === "/portal" ? 200 : status, { "Content-Type": "text/html", Location: "/portal" })
      .end("<h1>Hotel Wi-Fi</h1>");
  });
  await once(proxy.listen(server.port, "127.0.0.1"), "listening");
  for (status of [200, 403, 404, 410, 302]) {
    asked = 0;
    await page.goto(`/entries/${id}`);
    await expect(link(page, "1 unsent")).toBeVisible();
    expect(asked).toBeGreaterThan(0);
    await expect(page.getByRole("article")).toContainText("Unsent");
  }
  await link(page, "Reconnect").click();
  await expect(page.getByRole("heading")).toHaveText("Hotel Wi-Fi");
  proxy.close().closeAllConnections();

  await server.start();
  await expectAllSent(page);
  await page.goto(`/entries/${id}`);
  await widthOf(page.locator("article img")).toBe(128);
  await expect(page.getByText("not on this device")).toBeHidden();
  expect(await contentsOn(server)).toEqual([expect.stringContaining("Unsent")]);
});

test("offline, every thumbnail shows, and each large photo that was opened before", async ({
  server,
  page,
  user: _,
}) => {
  const ids = [];
  for (const title of ["Seen", "Unseen"]) {
    const { url } = await create(page, "/photos", await picture().png().toBuffer());
    ids.push((await create(page, "/entries", { title, content: `![](${url})` })).id);
  }
  await keepDiary(page);
  await link(page, "Seen").click();
  await widthOf(page.locator("article img")).toBe(128);
  await server.stop();
  await page.goto("/photos");
  for (const at of [0, 1]) await widthOf(page.locator("main img").nth(at)).toBe(128);
  for (const [at, notes] of [
    [0, 0],
    [1, 1],
  ]) {
    await page.goto(`/entries/${ids[at]}`);
    await widthOf(page.locator("article img")).toBe(128);
    await expect(page.getByText("The full photo is not on this device.")).toHaveCount(notes);
  }
});

test("text and a photo that another app shares open a new entry", async ({ server, page, user: _ }) => {
  await keepDiary(page);
  await server.stop();
  await page.evaluate(() => {
    document.body.innerHTML =
      '<form method="post" action="/share" enctype="multipart/form-data"><input name="text" value="Look at this"><input type="file" name="files"><button>Share</button></form>';
  });
  await pick(page, ["view.jpg", await picture().jpeg().toBuffer()]);
  await submit(page, {}, "Share");
  await expect(editorOf(page)).toContainText("Look at this");
  await widthOf((await finish(page)).locator("img")).toBe(128);
  await server.start();
  await expectAllSent(page);
  expect((await read(page, "/entries")).entries).toMatchObject([
    { excerpt: "Look at this", photos: [{ width: 128 }] },
  ]);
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

test("a voice memo plays with no server, and leaving while it records keeps it", async ({
  server,
  page,
  user: _,
}) => {
  await keepDiary(page);
  await server.stop();
  await openEditor(page);
  await page.keyboard.type("Birdsong");
  await submit(page, {}, "Record a voice memo");
  await expect(page.getByRole("timer")).toHaveText("Recording 0:02");
  await link(page, "Diary").click();
  await link(page, "Birdsong").click();
  await expect
    .poll(() => page.locator("article audio").evaluate(({ readyState }) => readyState))
    .toBeGreaterThan(0);
  await server.start();
  await expectAllSent(page);
  expect(await server.sql("select type from files join entry_files on file_id = id")).toEqual([
    { type: expect.stringMatching(/^audio/) },
  ]);
});
