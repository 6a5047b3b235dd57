// Sealed entries on a device that runs out of room, loses its copy, or is to hold the diary no longer.
import { picture } from "@/tests/support/pictures";
import { keepDiary, leftInBrowser, logInAt, test, widthOf } from "./support/device";
import { editorOf, expectStatus, pick } from "./support/editor";
import { expect } from "./support/fixtures";
import { heldByBrowser, leaksIn } from "./support/leaks";
import { logInNewUser } from "./support/logged-in-user";
import {
  countBoxes,
  lock,
  lockButton,
  PASSPHRASE,
  readElsewhere,
  sealedJournal,
  titlesOn,
  unlock,
  visit,
  writeSealed,
} from "./support/sealing";
import { link, submit } from "./support/steps";
import { dropDatabaseConnection, fillDisk, storageOf } from "./support/storage-faults";

const SECRET = "zyxquokkawombat";

test("sealed writing outlasts a dead connection and a full disk, and an evicted copy deletes none of it", async ({
  server,
  page,
  user: _,
}) => {
  await keepDiary(page);
  await writeSealed(page, (await sealedJournal(page)).journalId, "");
  await dropDatabaseConnection(page);
  await page.keyboard.type("Written");
  await expectStatus(page, "Saved");

  const makeRoom = await fillDisk(page);
  await page.keyboard.type(" in full");
  await expect(page.getByText("This device has no room left. Keep this tab open")).toBeVisible();
  expect(await page.evaluate(() => dispatchEvent(new Event("beforeunload", { cancelable: true })))).toBe(
    false,
  );
  await makeRoom();
  await expectStatus(page, "Saved");

  const storage = await storageOf(page, server);
  for (const storageTypes of ["indexeddb", "indexeddb,local_storage,service_workers,cache_storage"]) {
    await page.goto("/health");
    await storage("clearDataForOrigin", { storageTypes });
    await unlock(page);
    await expect(titlesOn(page)).toHaveText(["Written in full"]);
    await keepDiary(page);
  }
  expect(await countBoxes(server)).toBe(1);
});

test("an expired log-in wipes nothing sealed, and none of it goes to another user", async ({
  server,
  page,
  user,
  anotherBrowser,
}) => {
  const stranger = await logInNewUser(server, await anotherBrowser());
  await keepDiary(page);
  const { journalId } = await sealedJournal(page);
  await server.sql("update users_tokens set created_at = now() - interval '61 days'");
  await writeSealed(page, journalId, SECRET);
  await expectStatus(page, "On this device");

  const tab = await logInAt(await page.context().newPage(), stranger.email);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Someone else has logged in");
  await expect.poll(() => leftInBrowser(tab)).toMatchObject({ workers: 0 });
  await page.close();
  await sealedJournal(tab);
  await visit(tab, "/entries");
  await expect(tab.getByText("Nothing here yet.")).toBeVisible();
  expect([await countBoxes(server), leaksIn(SECRET, await heldByBrowser(tab))]).toEqual([0, []]);

  await submit(tab, {}, "Log out");
  await tab.waitForURL("/");
  await unlock(await logInAt(tab, user.email));
  await expect.poll(() => countBoxes(server)).toBe(1);
  await expect(await readElsewhere(await anotherBrowser(), user)).toContainText([SECRET]);
});

test("when it is revoked, every unlocked tab empties, the kept key goes, and what was unsent arrives at the next unlock", async ({
  server,
  page,
  user,
}) => {
  await keepDiary(page);
  const { journalId } = await sealedJournal(page);
  await page.goto("/unlock");
  await page.getByLabel("Stay unlocked here").check();
  await submit(page, { Passphrase: PASSPHRASE }, "Unlock");
  await page.waitForURL("/entries");
  await page.context().setOffline(true);
  await writeSealed(page, journalId, SECRET);
  await expectStatus(page, "On this device");
  const second = await page.context().newPage();
  await second.goto("/entries");
  await expect(link(second, SECRET)).toBeVisible();

  expect(await server.run({}, ["users", "log-out", user.email]).ended).toMatchObject({ status: 0 });
  await page.context().setOffline(false);
  for (const tab of [page, second])
    await expect(tab.getByRole("heading", { level: 1 })).toHaveText("This device was logged out");
  await expect
    .poll(() => leftInBrowser(page))
    .toMatchObject({ databases: ["commonplace-sealed-unsent"], workers: 0 });
  expect(leaksIn(SECRET, await heldByBrowser(page))).toEqual([]);

  await logInAt(page, user.email);
  await expect(link(page, "Unlock").first()).toBeAttached();
  await expect(lockButton(page)).toHaveCount(0);
  await unlock(page);
  await expect(titlesOn(page)).toHaveText([SECRET]);
  await expect.poll(() => countBoxes(server)).toBe(1);
});

test("logging out while unlocked leaves nothing sealed to see, in any tab or by Back", async ({
  page,
  user: _,
}) => {
  await keepDiary(page);
  await sealedJournal(page, [{ title: SECRET }]);
  const second = await page.context().newPage();
  await second.goto("/entries");
  await expect(link(second, SECRET)).toBeVisible();
  for (const address of ["/entries", "/calendar"]) await visit(page, address);
  await submit(page, {}, "Log out");
  await expect(second.getByText("You have logged out")).toBeVisible();
  await page.waitForURL("/");
  await expect.poll(() => leftInBrowser(page)).toMatchObject({ databases: [], caches: [], workers: 0 });
  await page.goBack();
  await expect(page.locator("body")).toContainText(/log in|logged out/i);
  for (const tab of [page, second]) expect(leaksIn(SECRET, await heldByBrowser(tab))).toEqual([]);
});

test("logging out a locked device keeps its unsent sealed words encrypted, and they arrive at the next unlock", async ({
  server,
  page,
  user,
}) => {
  await keepDiary(page);
  const { journalId } = await sealedJournal(page);
  await server.stop();
  await writeSealed(page, journalId, SECRET);
  await pick(page, ["a.jpg", await picture().jpeg().toBuffer()]);
  await expect(editorOf(page).locator("[data-figure]")).toHaveCount(1);
  await lock(page);
  await server.start();
  page.once("dialog", (dialog) => dialog.accept());
  await submit(page, {}, "Log out");
  await page.waitForURL("/");
  expect((await leftInBrowser(page)).databases).toEqual(["commonplace-sealed-unsent"]);
  expect(leaksIn(SECRET, await heldByBrowser(page))).toEqual([]);

  await logInAt(page, user.email);
  await unlock(page);
  await expect.poll(() => countBoxes(server)).toBe(1);
  await unlock(page);
  await link(page, SECRET).click();
  await widthOf(page.locator("article img")).toBe(128);
});
