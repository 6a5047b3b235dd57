// Sealed entries on a device that keeps the diary, when the network, a restore or a wipe gets in the way.
import { picture } from "@/tests/support/pictures";
import path from "node:path";
import { contentsOn, keepDiary, leftInBrowser, logInAt, test, widthOf } from "./support/device";
import { editorOf, expectStatus, expectText, finish, pick, write } from "./support/editor";
import { expect } from "./support/fixtures";
import { heldByBrowser, heldByServer, leaksIn } from "./support/leaks";
import { logInNewUser } from "./support/logged-in-user";
import {
  addToSealed,
  lock,
  PASSPHRASE,
  sealedJournal,
  sealJournal,
  setUpSealing,
  titlesOn,
  unlock,
  visit,
  writeSealed,
} from "./support/sealing";
import { create, link, submit } from "./support/steps";

const countOf = async (server) => (await server.sql("select from sealed_entries")).length;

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
  expect(await countOf(server)).toBe(2);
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
  expect(await countOf(server)).toBe(0);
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
  await expect.poll(() => countOf(server)).toBe(2);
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
  await expect.poll(async () => [await countOf(server), await contentsOn(server)]).toEqual([2, []]);
  expect(leaksIn("zyxquokkawombat", { tables: (await heldByServer(server)).tables })).toEqual([]);
});

test("logging out a locked device keeps its unsent sealed words encrypted, and they arrive at the next unlock", async ({
  server,
  page,
  user,
}) => {
  await keepDiary(page);
  const { journalId } = await sealedJournal(page);
  await server.stop();
  await writeSealed(page, journalId, "zyxquokkawombat");
  await pick(page, ["a.jpg", await picture().jpeg().toBuffer()]);
  await expect(editorOf(page).locator("[data-figure]")).toHaveCount(1);
  await lock(page);
  await server.start();
  page.once("dialog", (dialog) => dialog.accept());
  await submit(page, {}, "Log out");
  await page.waitForURL("/");
  expect((await leftInBrowser(page)).databases).toEqual(["commonplace-sealed-unsent"]);
  expect(leaksIn("zyxquokkawombat", await heldByBrowser(page))).toEqual([]);

  await logInAt(page, user.email);
  await unlock(page);
  await expect.poll(() => countOf(server)).toBe(1);
  await unlock(page);
  await link(page, "zyxquokkawombat").click();
  await widthOf(page.locator("article img")).toBe(128);
});
