// Sealed entries on a device that keeps the diary, when the network, another device or a restore gets in the way.
import { picture } from "@/tests/support/pictures";
import { unzip } from "@/tests/support/zip";
import { randomBytes } from "node:crypto";
import path from "node:path";
import pg from "pg";
import sharp from "sharp";
import { contentsOn, keepDiary, leftInBrowser, logInAt, test, widthOf } from "./support/device";
import { editorOf, expectStatus, expectText, finish, pick, write } from "./support/editor";
import { expect } from "./support/fixtures";
import { heldByServer, leaksIn } from "./support/leaks";
import { logInNewUser } from "./support/logged-in-user";
import { captivePortal, reloadToUpdate, upgradableInstallation } from "./support/other-servers";
import {
  addToSealed,
  countBoxes,
  downloaded,
  lock,
  PASSPHRASE,
  readElsewhere,
  sealedJournal,
  sealJournal,
  setUpSealing,
  titlesOn,
  unlock,
  visit,
  writeSealed,
} from "./support/sealing";
import { create, link, PASSWORD, read, submit } from "./support/steps";

test("a device that synced while locked unlocks with no server, and every screen has the sealed entries", async ({
  server,
  page,
  user,
  anotherBrowser,
}) => {
  const { url } = await create(page, "/photos", await picture().png().toBuffer());
  const place = { name: "Mitte", latitude: 52.5, longitude: 13.4 };
  const { journalId } = await sealedJournal(page, [
    { title: "Café", content: `Die Straße in 東京. ![](${url})`, date: "2020-05-06", place },
  ]);
  const device = await logInAt(await anotherBrowser(), user.email);
  await keepDiary(device);
  await page.goto("about:blank");
  await server.stop();
  for (const address of [
    "/entries",
    "/search",
    "/calendar",
    "/on-this-day",
    "/stats",
    "/photos",
    "/map",
    "/read",
    "/tags",
    "/trash",
  ]) {
    await device.goto(address);
    await expect(device.getByRole("main")).toContainText(/[Ss]ealed.*Unlock/);
  }

  await unlock(device, "/photos");
  await widthOf(device.locator("main img")).toBe(128);
  for (const [address, text] of Object.entries({
    "/search?q=cafe+strasse": "1 entry",
    "/search?q=京東": "Nothing matches",
    "/calendar?month=2020-05": "Read this month",
    "/on-this-day?date=2024-05-06": "Café",
    "/read": "Die Straße",
    "/map": "Mitte",
  })) {
    await visit(device, address);
    await expect(device.getByRole("main")).toContainText(text);
  }
  await writeSealed(device, journalId, "In a tent.");
  await pick(device, ["a.jpg", await picture().jpeg().toBuffer()]);
  await widthOf(editorOf(device).locator("[data-figure] img")).toBe(128);
  await submit(device, {}, "Record a voice memo");
  await expect(device.getByRole("timer")).toHaveText("Recording 0:01");
  await lock(device);
  await submit(device, { Passphrase: PASSPHRASE }, "Unlock");
  await expectStatus(device, "On this device");
  await server.start();
  await expectStatus(device, "Saved");

  await unlock(page);
  await link(page, "In a tent.").click();
  await widthOf(page.locator("article img")).toBe(128);
  await expect
    .poll(() => page.locator("article audio").evaluate(({ readyState }) => readyState))
    .toBeGreaterThan(0);
  await page.locator("article img").click();
  await widthOf(page.getByRole("dialog", { name: "Photos" }).locator("img").last()).toBe(128);
  expect(await countBoxes(server)).toBe(2);
});

test("with replies lost and a tab killed, each sealed line arrives once", async ({
  server,
  relay,
  anotherBrowser,
}) => {
  let page = await anotherBrowser({ baseURL: relay.url });
  await logInNewUser({ ...server, url: relay.url }, page);
  await writeSealed(page, (await sealedJournal(page)).journalId, "");
  for (const line of [1, 2, 3, 4, 5]) {
    const lost = relay.loseReply(/^PUT \S+sealed\/entries/);
    await write(page, `{Control+End}Line ${line} #list{Enter}`);
    await lost;
    if (line !== 3) continue;
    const [{ pathname, search }, next] = [new URL(page.url()), await page.context().newPage()];
    await page.close();
    await unlock((page = next), pathname + search);
    await expect(editorOf(page)).toBeFocused();
  }
  await expectStatus(page, "Saved");
  await unlock(page, "/read");
  await expect(page.getByRole("article")).toHaveText(
    /^[^#]*Line 1 #list\s*Line 2 #list\s*Line 3 #list\s*Line 4 #list\s*Line 5 #list\s*$/,
  );
});

test("two devices' edits of a sealed entry both stay, and it is trashed, restored and erased live", async ({
  server,
  page,
  user,
  anotherBrowser,
}) => {
  const { ids } = await sealedJournal(page, [{ title: "Day", content: "Morning.\n\nEvening." }]);
  const other = await logInAt(await anotherBrowser(), user.email);
  await keepDiary(other);
  await unlock(other);
  await other.context().setOffline(true);
  await addToSealed(other, ids[0], "Cold. ", "Control+Home");
  await expectStatus(other, "On this device");
  await addToSealed(page, ids[0], " Late.");
  await expect.poll(() => server.sql("select version from sealed_entries")).toEqual([{ version: 3 }]);
  await other.context().setOffline(false);
  for (const tab of [page, other]) await expectText(tab, "Cold. Morning.\n\nEvening. Late.");

  await link(other, "Diary").click();
  await finish(page);
  await submit(page, {}, "Delete");
  await expect(titlesOn(other)).toHaveCount(0);
  await submit(page, {}, "Undo");
  await expect(titlesOn(other)).toHaveText(["Day"]);
  await submit(page, {}, "Delete");
  await link(page, "Trash").click();
  await submit(page, {}, "Delete forever");
  await submit(page, {}, "Yes, delete");
  await expect(page.getByText("The trash is empty.")).toBeVisible();
  expect(await countBoxes(server)).toBe(0);
});

test("after a restore to before sealing, a locked device keeps its sealed entries, and puts them back sealed", async ({
  server,
  page,
  user: _,
}) => {
  const { id: journalId } = await create(page, "/journals", { name: "Private" });
  await create(page, "/entries", { journalId, title: "Before" });
  await keepDiary(page);
  const backup = path.join(server.home, "before.zip");
  await server.run({}, ["backup", backup]).ended;
  await setUpSealing(page);
  await sealJournal(page, journalId);
  await writeSealed(page, journalId, "zyxquokkawombat");
  await expect.poll(() => countBoxes(server)).toBe(2);
  await page.goto("about:blank");
  await server.stop();
  await server.run({}, ["restore", backup, "--overwrite"]).ended;
  await server.start();

  const [{ restoredAt }] = await server.sql(`select now() as "restoredAt"`);
  await page.goto("/entries");
  // The device has met the restored server, and read its feed, while it was locked.
  await expect
    .poll(() => server.sql("select from replicas where told > 0 and created_at > $1", [restoredAt]))
    .toHaveLength(1);
  await unlock(page);
  await expect(titlesOn(page)).toHaveText(["zyxquokkawombat", "Before"]);
  await link(page, "Put it back").click();
  await submit(page, {}, "Put it back");
  await expect.poll(async () => [await countBoxes(server), await contentsOn(server)]).toEqual([2, []]);
  expect(leaksIn("zyxquokkawombat", { tables: (await heldByServer(server)).tables })).toEqual([]);
});

test("sealed writing outlasts a proxy's answers and a new release, and arrives once", async ({
  site,
  anotherBrowser,
}) => {
  const release = upgradableInstallation(site.home);
  try {
    const app = { ...release, ...(await release.start()) };
    const page = await anotherBrowser({ baseURL: app.url });
    const user = await logInNewUser(app, page);
    await keepDiary(page);
    const { journalId } = await sealedJournal(page, [{ title: "Kept" }]);
    await app.stop();
    await writeSealed(page, journalId, "Unsent");
    await expectStatus(page, "On this device");

    const portal = await captivePortal(app.port);
    for (const status of [200, 403, 404, 410, 302]) {
      Object.assign(portal, { status, pulls: 0 });
      await page.keyboard.type(` ${status}`);
      await page.evaluate(() => dispatchEvent(new Event("online")));
      await expect.poll(() => portal.pulls).toBeGreaterThan(0);
      await expectStatus(page, "On this device");
    }
    portal.close();

    release.upgrade();
    await release.start({ PORT: app.port });
    await page.keyboard.type(", and more");
    await reloadToUpdate(page);
    expect((await leftInBrowser(page)).caches).toContain("shell-next");
    await link(page.getByRole("main"), "Unlock").click();
    await submit(page, { Passphrase: PASSPHRASE }, "Unlock");
    await expectText(page, "Unsent 200 403 404 410 302, and more");
    await expectStatus(page, "Saved");
    await expect(await readElsewhere(await anotherBrowser({ baseURL: app.url }), user)).toContainText([
      "Kept",
      "Unsent 200 403 404 410 302, and more",
    ]);
    expect(await countBoxes(release)).toBe(2);
  } finally {
    await release.remove();
  }
});

test("a late commit to a sealed entry arrives, and so does all that was done to others while the device was away", async ({
  server,
  page,
  user,
  anotherBrowser,
}) => {
  await keepDiary(page);
  const { ids, journalId } = await sealedJournal(page, [
    { title: "Slow" },
    { title: "Old" },
    { title: "Boats", content: "At #sea" },
  ]);
  await visit(page, "/entries");
  const first = new pg.Client(server.databaseUrl("postgres"));
  await first.connect();
  await first.query("begin");
  await first.query("update sealed_entries set deleted_at = now() where id = $1", [ids[0]]);
  await create(page, "/entries", { title: "Quick" });
  await expect(titlesOn(page)).toHaveText(["Quick", "Boats", "Old", "Slow"]);
  await first.query("commit");
  await first.end();
  await unlock(page);
  await expect(titlesOn(page)).toHaveText(["Quick", "Boats", "Old"]);
  await page.goto("about:blank");

  const other = await logInAt(await anotherBrowser(), user.email);
  await unlock(other, `/entries/${ids[1]}`);
  await submit(other, {}, "Delete");
  await expect(other.getByText("The entry is in the trash.")).toBeVisible();
  await visit(other, "/tags");
  await other.getByRole("link", { name: /^#?sea/ }).click();
  await submit(other, { Name: "ocean" }, "Rename");
  await expect(other.getByRole("heading", { level: 1 })).toContainText("ocean");
  await writeSealed(other, journalId, "A view");
  await pick(other, ["a.jpg", await picture().jpeg().toBuffer()]);
  await widthOf(editorOf(other).locator("[data-figure] img")).toBe(128);
  await expectStatus(other, "Saved");
  await expect
    .poll(() => server.sql("select from sealed_entries where deleted_at is not null"))
    .toHaveLength(2);
  await server.sql("update replicas set synced_at = now() - interval '90 days'");
  await server.sql(
    "update sealed_entries set deleted_at = now() - interval '90 days' where deleted_at is not null",
  );
  await server.sql("select prune_sealed(now() - interval '30 days')");

  await unlock(page);
  await expect(titlesOn(page)).toHaveText(["A view", "Quick", "Boats"]);
  await expect(page.getByRole("main")).toContainText("#ocean");
  await widthOf(page.locator("main img")).toBe(128);
  await visit(page, "/trash");
  await expect(page.getByText("The trash is empty.")).toBeVisible();
  expect(await countBoxes(server)).toBe(2);
});

test("both versions of a sealed sentence stay, and an edit of what was deleted elsewhere is offered back", async ({
  server,
  page,
  user,
  anotherBrowser,
}) => {
  await keepDiary(page);
  const { ids } = await sealedJournal(page, [{ content: "We ate fish." }, { content: "Doomed." }]);
  const other = await logInAt(await anotherBrowser(), user.email);
  await unlock(other);
  await page.context().setOffline(true);
  for (const [device, at, text, keys] of [
    [page, 0, "soup", "Control+a"],
    [page, 1, " Or not."],
    [other, 0, "bread", "Control+a"],
  ]) {
    await addToSealed(device, ids[at], text, keys);
    await finish(device);
  }
  await visit(other, `/entries/${ids[1]}`);
  await expect(other.getByRole("article")).toContainText("Doomed.");
  await submit(other, {}, "Delete");
  await expect
    .poll(() => server.sql("select from sealed_entries where deleted_at is not null or version > 2"))
    .toHaveLength(2);

  await page.context().setOffline(false);
  await expect(page.getByText("This entry was deleted elsewhere.")).toBeVisible();
  await submit(page, {}, "Bring it back");
  await visit(page, `/entries/${ids[0]}`);
  await expect(page.getByText("Both versions are in your text")).toBeVisible();
  await visit(other, "/read");
  await expect(other.getByRole("article")).toContainText([/soup\s*bread|bread\s*soup/, "Doomed. Or not."]);
});

test("sealed photos added offline show throughout, go once each before their text, and read offline elsewhere", async ({
  server,
  relay,
  anotherBrowser,
}) => {
  const page = await anotherBrowser({ baseURL: relay.url });
  const user = await logInNewUser({ ...server, url: relay.url }, page);
  await keepDiary(page);
  const { journalId } = await sealedJournal(page);
  const other = await logInAt(await anotherBrowser(), user.email);
  await keepDiary(other);
  await server.stop();
  await writeSealed(page, journalId, "Three photos");
  const jpeg = await picture().jpeg().toBuffer();
  // Its large copy is too large to be fetched along with the thumbnails.
  const noise = sharp(randomBytes(3 * 800 ** 2), { raw: { width: 800, height: 800, channels: 3 } });
  await pick(page, ["a.jpg", jpeg], ["b.jpg", jpeg], ["c.jpg", await noise.jpeg().toBuffer()]);
  await expect(editorOf(page).locator("[data-figure]")).toHaveCount(3);
  await finish(page);
  const expectShown = (images) =>
    expect
      .poll(() => images.evaluateAll((all) => all.map((one) => one.naturalWidth > 0)))
      .toEqual([true, true, true]);
  await unlock(page, new URL(page.url()).pathname);
  await expectShown(page.locator("article img"));

  const lost = relay.loseReply(/^PUT \S+sealed\/files/, 4);
  await server.start();
  await lost;
  expect(await countBoxes(server)).toBe(0);
  await expect.poll(() => countBoxes(server), { timeout: 30_000 }).toBe(1);
  const [{ files }] = await server.sql("select files from sealed_entries");
  expect([files.length % 3, (await server.sql("select from sealed_files")).length]).toEqual([
    0,
    files.length,
  ]);

  await unlock(other, "/photos");
  await expectShown(other.locator("main img"));
  await server.stop();
  await unlock(other);
  await link(other, "Three photos").click();
  await expectShown(other.locator("article img"));
  await expect(other.getByText("The full photo is not on this device.")).toHaveCount(1);
});

test("against an empty server the device keeps its sealed entries, exports them, and gives them to the new account sealed", async ({
  server,
  page,
  user,
  anotherBrowser,
}) => {
  await keepDiary(page);
  await sealedJournal(page, [{ title: "The only copy" }]);
  await server.stop();
  await server.start({ DATA_DIR: path.join(server.home, "empty") });
  await link(page, "Export it").click({ timeout: 30_000 });
  const files = await unzip(
    await downloaded(page, page.getByRole("button", { name: "Export from this device" })),
  );
  expect(Object.values(files).join()).toContain("The only copy");

  await page.goto("/users/register");
  await submit(page, { Email: user.email, Password: PASSWORD }, "Register");
  await expect(page.locator("#shell h1")).toHaveText("Diary");
  await unlock(page);
  await link(page, "Put it back").click();
  await submit(page, {}, "Put it back");
  await expect(page.getByText("The server has all that you wrote here.")).toBeVisible();
  const other = await anotherBrowser();
  await expect(await readElsewhere(other, user)).toContainText(["The only copy"]);
  expect((await read(other, "/entries")).entries).toEqual([]);
});
