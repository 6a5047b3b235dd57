// What a device that keeps the diary does when the network, another device or a restore gets in the way.
import { hasProgram, runProgram } from "@/tests/support/command";
import { picture } from "@/tests/support/pictures";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { addTo, contentsOn, DEVICE, expectAllSent, keepDiary, logInAt, test } from "./support/device";
import { editorOf, expectStatus, expectText, finish, openEditor, pick, write } from "./support/editor";
import { expect } from "./support/fixtures";
import { logInNewUser } from "./support/logged-in-user";
import { api, create, importFile, PASSWORD, read, submit } from "./support/steps";

test("with replies lost and a tab killed, each line arrives once", async ({
  server,
  relay,
  anotherBrowser,
}) => {
  let page = await anotherBrowser({ baseURL: relay.url });
  await logInNewUser({ ...server, url: relay.url }, page);
  await keepDiary(page);
  await openEditor(page);
  for (const line of [1, 2, 3, 4, 5]) {
    const lost = relay.loseReply(/^(POST|PATCH) \S+entries/);
    await write(page, `{Control+End}Line ${line} #list{Enter}`);
    await lost;
    if (line !== 3) continue;
    const [address, next] = [page.url(), await page.context().newPage()];
    await page.close();
    await (page = next).goto(address);
    await expect(editorOf(page)).toBeFocused();
  }
  await expectStatus(page, "Saved");
  expect(await contentsOn(server)).toEqual([[1, 2, 3, 4, 5].map((line) => `Line ${line} #list\n`).join("")]);
  expect((await read(page, "/entries")).entries[0].tags).toEqual(["list"]);
});

test("photos go once each and before their text, and one that is refused is named and stays", async ({
  server,
  relay,
  anotherBrowser,
}) => {
  const page = await anotherBrowser({ baseURL: relay.url });
  await logInNewUser({ ...server, url: relay.url }, page);
  await keepDiary(page);
  await server.stop();
  await openEditor(page);
  await page.keyboard.type("Three photos");
  const jpeg = await picture().jpeg().toBuffer();
  await pick(page, ["a.jpg", jpeg], ["b.jpg", jpeg], ["c.jpg", jpeg], ["broken.jpg", jpeg.subarray(0, 40)]);
  await expect(editorOf(page).locator("[data-figure]")).toHaveCount(4);
  await finish(page);
  await page.reload();
  await expect
    .poll(() => page.locator("article img").evaluateAll((all) => all.map((one) => one.naturalWidth)))
    .toEqual([128, 128, 128, 0]);

  const lost = relay.loseReply(/^PUT \S+photos/, 2);
  await server.start();
  await lost;
  expect(await contentsOn(server)).toEqual([]);
  await page.getByRole("link", { name: "See why" }).click({ timeout: 30_000 });
  await expect(page.getByRole("listitem")).toHaveText([/broken\.jpg.*refused/]);
  expect((await read(page, "/entries")).entries).toMatchObject([
    { excerpt: "Three photos", photos: { length: 3 } },
  ]);
  expect(await server.sql("select from photos")).toHaveLength(3);
  const saving = page.waitForEvent("download");
  await submit(page, {}, "Download");
  expect(await readFile(await (await saving).path())).toEqual(jpeg.subarray(0, 40));
});

test("two devices' edits both stay, and an edit of what was deleted elsewhere is offered back", async ({
  server,
  page,
  user,
  anotherBrowser,
}) => {
  const ids = [];
  for (const content of ["Morning.\n\nEvening.", "We ate fish.", "Doomed."])
    ids.push((await create(page, "/entries", { content })).id);
  const other = await logInAt(await anotherBrowser(), user.email);
  for (const device of [page, other]) await keepDiary(device);
  await server.stop();
  for (const [device, at, text, keys] of [
    [page, 0, "Cold. ", "Control+Home"],
    [other, 0, " Late."],
    [page, 1, "soup", "Control+a"],
    [other, 1, "bread", "Control+a"],
    [page, 2, " Or not."],
  ]) {
    await addTo(device, ids[at], text, keys);
    await finish(device);
  }
  await other.goto(`/entries/${ids[2]}`);
  await submit(other, {}, "Delete");
  await expect(other.getByText("The entry is in the trash.")).toBeVisible();
  await page.goto("about:blank");

  await server.start();
  await expectAllSent(other);
  await page.goto(`/entries/${ids[2]}`);
  await expect(page.getByText("This entry was deleted elsewhere.")).toBeVisible();
  await submit(page, {}, "Bring it back");
  await expect(page.getByText("This entry was deleted elsewhere.")).toBeHidden();
  await expectAllSent(page);
  expect(await contentsOn(server)).toEqual(
    expect.arrayContaining([
      "Cold. Morning.\n\nEvening. Late.",
      "Doomed. Or not.",
      expect.stringMatching(/soup\s+bread|bread\s+soup/),
    ]),
  );
  await page.goto(`/entries/${ids[1]}`);
  await expect(page.getByText("Both versions are in your text")).toBeVisible();

  // A pull never moves the caret, whether the change is another device's or another tab's.
  await addTo(page, ids[0], " A");
  for (const [device, text] of [
    [other, "Far. "],
    [await page.context().newPage(), "Near. "],
  ]) {
    await addTo(device, ids[0], text, "Control+Home");
    await expect(editorOf(page)).toContainText(text.trim());
    await page.keyboard.type("a");
  }
  await expectText(page, "Near. Far. Cold. Morning.\n\nEvening. Late. Aaa");
});

const RESTORES = {
  "commonplace restore": {
    backUp: async (server, file) =>
      expect(await server.run({}, ["backup", file]).ended).toMatchObject({ status: 0 }),
    async restore(server, file) {
      await server.stop();
      expect(await server.run({}, ["restore", file, "--overwrite"]).ended).toMatchObject({ status: 0 });
      await server.start();
    },
  },
  // Behind the app's back, and while it runs.
  pg_restore: {
    backUp: (server, file) =>
      runProgram("pg_dump", "--format=custom", "--file", file, server.databaseUrl("postgres")),
    restore: (server, file) =>
      runProgram(
        "pg_restore",
        "--clean",
        "--single-transaction",
        "--dbname",
        server.databaseUrl("postgres"),
        file,
      ),
  },
};

for (const [way, { backUp, restore }] of Object.entries(RESTORES))
  test(`after ${way} the device deletes nothing, and offers to put back what is newer`, async ({
    server,
    page,
    user,
    anotherBrowser,
  }) => {
    test.skip(way === "pg_restore" && !hasProgram(way), "This build of PostgreSQL has no pg_restore.");
    const old = await create(page, "/entries", { content: "Before" });
    await keepDiary(page);
    const backup = path.join(server.home, "backup");
    await backUp(server, backup);
    const { url } = await create(page, "/photos", await picture().png().toBuffer());
    for (let count = 1; count <= 12; count++)
      await create(page, "/entries", { title: `After ${count}`, content: `![](${url})` });
    await api(page, "PATCH", `/entries/${old.id}`, { version: 1, content: "Before, and after" });
    await page.getByRole("link", { name: "After 12" }).click();
    await expect
      .poll(() => page.locator("article img").evaluate(({ naturalWidth }) => naturalWidth))
      .toBe(128);
    await expect(page.getByText("Before, and after")).toBeVisible();
    await page.goto("about:blank");

    await restore(server, backup);
    const other = await logInAt(await anotherBrowser(), user.email);
    const since = await create(other, "/entries", { title: "Since", content: "0" });
    for (let version = 1; version <= 50; version++)
      await api(other, "PATCH", `/entries/${since.id}`, { version, content: `${version}` });

    await page.goto("/entries");
    await expect(page.getByRole("link", { name: "Put it back" })).toBeVisible();
    await expect(page.getByRole("heading", { level: 3 })).toHaveCount(14);
    expect(await contentsOn(server)).toEqual(["50", "Before"]);
    await page.getByRole("link", { name: "Put it back" }).click();
    await submit(page, {}, "Put them back");
    await expectAllSent(page);
    expect(await contentsOn(server)).toHaveLength(14);
    expect(await contentsOn(server)).toContain("Before, and after");
    expect((await read(other, "/entries?photo=true")).entries).toHaveLength(12);
  });

test("against an empty server the device keeps everything, exports it, and gives it to its owner's new account", async ({
  server,
  page,
  user,
  anotherBrowser,
}) => {
  await create(page, "/entries", { title: "The only copy", content: "Precious" });
  await keepDiary(page);
  await server.stop();
  const empty = path.join(server.home, "empty");
  await server.start({ DATA_DIR: empty });
  await page.getByRole("link", { name: "Export it" }).click({ timeout: 30_000 });
  const saving = page.waitForEvent("download");
  await submit(page, {}, "Export from this device");
  const archive = await readFile(await (await saving).path());

  const register = async (tab, Email) => {
    await tab.goto("/users/register");
    await submit(tab, { Email, Password: PASSWORD }, "Register");
    await tab.waitForURL("/entries");
  };
  const other = await anotherBrowser();
  await register(other, "other@example.com");
  await importFile(other, archive);
  expect((await read(other, "/entries")).entries).toMatchObject([{ title: "The only copy" }]);

  await register(page, user.email);
  await page.getByRole("link", { name: "Put it back" }).click();
  await submit(page, {}, "Put it back");
  await expectAllSent(page);
  expect((await read(page, "/entries")).entries).toMatchObject([{ title: "The only copy" }]);
});

test("a draft that release 450e21c left in the browser arrives through the outbox", async ({
  server,
  page,
  user: _,
}) => {
  const {
    id: entryId,
    title,
    content,
    date,
    time,
    timeZone,
    journalId,
  } = await create(page, "/entries", { content: "Old." });
  const { id: userId } = await read(page, "/me");
  await keepDiary(page);
  await server.stop();
  const base = {
    title,
    content,
    date,
    time,
    timeZone,
    journalId,
    mood: null,
    starred: false,
    pickedTags: [],
  };
  const draft = {
    userId,
    entryId,
    sitting: "1-2-3",
    base,
    version: 1,
    writing: { ...base, content: "Old. Unsent." },
    wiped: [],
    writes: 0,
  };
  await page.evaluate(
    (left) => localStorage.setItem(`draft:${left.userId}:${left.sitting}`, JSON.stringify(left)),
    draft,
  );
  await page.goto(DEVICE);
  await expect(page.getByRole("link", { name: "Old. Unsent." })).toBeVisible();
  await server.start();
  await expectAllSent(page);
  expect(await contentsOn(server)).toEqual(["Old. Unsent."]);
});
