// A device that runs out of room, loses its copy, or is to hold the diary no longer.
import { picture } from "@/tests/support/pictures";
import { randomBytes } from "node:crypto";
import { contentsOn, DEVICE, expectAllSent, keepDiary, leftInBrowser, logInAt, test } from "./support/device";
import { editorOf, expectStatus, openEditor, pick } from "./support/editor";
import { expect } from "./support/fixtures";
import { logInNewUser } from "./support/logged-in-user";
import { create, hydrated, NEW_PASSWORD, PASSWORD, read, submit } from "./support/steps";
import { dropDatabaseConnection, fillDisk, storageOf } from "./support/storage-faults";

const SECRET = "Under the floorboard";

async function writeUnsent(page) {
  await openEditor(page);
  await page.keyboard.type(SECRET);
  await expectStatus(page, "On this device");
}

async function expectWiped(page, databases = []) {
  await expect
    .poll(() => leftInBrowser(page))
    .toMatchObject({
      databases,
      caches: [],
      workers: 0,
      storage: expect.not.stringMatching(/floorboard|"device/),
    });
}

test("on a full disk a part of the diary never stands for the whole, and the editor says what is only in memory", async ({
  server,
  page,
  user: _,
}) => {
  for (let count = 0; count < 4; count++)
    await create(page, "/entries", { title: "Large", content: randomBytes(400_000).toString("base64") });
  const storage = await storageOf(page, server);
  await storage("overrideQuotaForOrigin", { quotaSize: 2_500_000 });
  await page.goto(DEVICE);
  await hydrated(page);
  await submit(page, {}, "Keep my diary on this device");
  await expect(page.getByText("no room for the whole diary")).toBeVisible();
  await page.goto("/entries");
  await hydrated(page);
  await expect(page.getByRole("link", { name: "Large" })).toHaveCount(4);
  expect((await leftInBrowser(page)).workers).toBe(0);

  await storage("overrideQuotaForOrigin", {});
  await keepDiary(page);
  await expect(page.getByRole("link", { name: "Large" })).toHaveCount(4);
  await openEditor(page);
  const makeRoom = await fillDisk(page);
  await page.keyboard.type(SECRET);
  await expect(page.getByText("This device has no room left. Keep this tab open")).toBeVisible();
  expect(await page.evaluate(() => dispatchEvent(new Event("beforeunload", { cancelable: true })))).toBe(
    false,
  );
  await makeRoom();
  await expectStatus(page, "Saved");
});

test("an evicted copy deletes nothing and is offered again, and a connection that dies is opened anew", async ({
  server,
  page,
  user: _,
}) => {
  await create(page, "/entries", { content: "Kept" });
  await keepDiary(page);
  await page.goto(DEVICE);
  await expect(page.getByText("has not promised to keep the copy")).toBeVisible();
  await openEditor(page);
  await dropDatabaseConnection(page);
  await page.keyboard.type("Written");
  await expectStatus(page, "Saved");

  const storage = await storageOf(page, server);
  for (const storageTypes of ["indexeddb", "indexeddb,local_storage,service_workers,cache_storage"]) {
    await page.goto("/health");
    await storage("clearDataForOrigin", { storageTypes });
    await page.goto("/entries");
    await hydrated(page);
    await expect(page.getByRole("heading", { level: 3 })).toHaveText(["Written", "Kept"]);
    await keepDiary(page);
  }
  await page.goto(DEVICE);
  await submit(page, {}, "Remove from this device");
  await expect(page.getByRole("button", { name: "Keep my diary on this device" })).toBeVisible();
  await expectWiped(page);
  expect(await contentsOn(server)).toEqual(["Kept", "Written"]);
});

test("an expired log-in wipes nothing, and another user sees none of what is unsent", async ({
  server,
  page,
  user,
  anotherBrowser,
}) => {
  const stranger = await logInNewUser(server, await anotherBrowser());
  const expire = () => server.sql("update users_tokens set created_at = now() - interval '61 days'");
  await keepDiary(page);
  await expire();
  await writeUnsent(page);
  await page.goto("/entries");
  await expect(page.getByText("Your log-in has ended.")).toBeVisible();
  await logInAt(page, user.email);
  await expect.poll(() => contentsOn(server)).toEqual([SECRET]);

  await expire();
  await writeUnsent(page);
  const tab = await logInAt(await page.context().newPage(), stranger.email);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Someone else has logged in");
  await expectWiped(tab);
  await tab.reload();
  await expect(tab.getByText("Nothing here yet.")).toBeVisible();
  expect(await contentsOn(server)).toEqual([SECRET]);

  await submit(tab, {}, "Log out");
  await tab.waitForURL("/");
  await logInAt(tab, user.email);
  await expect.poll(async () => (await read(tab, "/entries")).entries.length).toBe(2);
  expect(await contentsOn(server)).toEqual([SECRET, SECRET]);
});

for (const how of ["revoked", "the password is changed"])
  test(`when ${how}, every tab empties, and what was unsent arrives at the next log-in`, async ({
    server,
    page,
    user,
    anotherBrowser,
  }) => {
    const other = await logInAt(await anotherBrowser(), user.email);
    await keepDiary(page);
    await server.stop();
    await writeUnsent(page);
    await pick(page, ["a.jpg", await picture().jpeg().toBuffer()]);
    await expect(editorOf(page).locator("[data-figure]")).toHaveCount(1);
    await page.goto("about:blank");

    await server.start();
    if (how === "revoked") {
      await other.goto("/users/settings/security");
      await submit(other.getByRole("listitem").filter({ hasText: "Keeps the diary." }), {}, "Log out");
      await expect(other.getByText("It no longer has access.")).toBeVisible();
    } else {
      await other.goto("/users/settings");
      await submit(
        other.locator("#password"),
        { "Current password": PASSWORD, "New password": NEW_PASSWORD, "Confirm new password": NEW_PASSWORD },
        "Change password",
      );
      await expect(other.getByText("Your password has been changed")).toBeVisible();
    }
    await other.close();
    await server.stop();
    const tabs = [page, await page.context().newPage()];
    for (const tab of tabs) {
      await tab.goto("/entries");
      await expect(tab.getByRole("link", { name: SECRET })).toBeVisible();
    }
    await server.start();
    for (const tab of tabs)
      await expect(tab.getByRole("heading", { level: 1 })).toHaveText("This device was logged out", {
        timeout: 30_000,
      });
    await expectWiped(page, [expect.stringMatching(/^rescue:/)]);
    expect(await contentsOn(server)).toEqual([]);

    await page.getByRole("link", { name: "Go on" }).click();
    await submit(
      page,
      { Email: user.email, Password: how === "revoked" ? PASSWORD : NEW_PASSWORD },
      "Log in",
    );
    await expect(page.getByRole("link", { name: SECRET })).toBeVisible();
    expect((await read(page, "/entries")).entries).toMatchObject([{ photos: [{ width: 128 }] }]);
    await expectWiped(page);
  });

for (const isOnline of [true, false])
  test(`logging out ${isOnline ? "online" : "offline"} leaves nothing to see, in any tab or by Back`, async ({
    server,
    page,
    user,
  }) => {
    await create(page, "/entries", { title: "A floorboard" });
    await keepDiary(page);
    const second = await page.context().newPage();
    await second.goto("/entries");
    await expect(second.getByRole("link", { name: "A floorboard" })).toBeVisible();
    const warnings = [];
    page.on("dialog", (dialog) => warnings.push(dialog.message()) && dialog.accept());
    if (isOnline) await expectAllSent(page);
    else await server.stop().then(() => writeUnsent(page));
    await page.getByRole("link", { name: "Calendar" }).click();

    await submit(page, {}, "Log out");
    for (const tab of [page, second]) await expect(tab.getByText("You have logged out")).toBeVisible();
    expect(warnings).toEqual(isOnline ? [] : [expect.stringContaining("has not reached the server")]);
    if (isOnline) await page.waitForURL("/");
    await expectWiped(page);
    await page.goBack();
    await expect(page.locator("body")).toContainText(/log in|logged out/i);
    await expect(page.locator("body")).not.toContainText("floorboard");

    if (!isOnline) await server.start();
    await page.goto("/entries");
    await expect(page).toHaveURL("/users/log_in");
    expect(await server.sql("select from users_tokens where context = 'log_in'")).toEqual([]);
    await logInAt(page, user.email);
    await expect.poll(() => contentsOn(server)).toEqual(isOnline ? [""] : ["", SECRET]);
  });

test("a device that learns at the log-in page that it is revoked sends what was unsent straight after", async ({
  server,
  page,
  user,
}) => {
  await keepDiary(page);
  await server.stop();
  await writeUnsent(page);
  await page.goto("about:blank");
  await server.start();
  expect(await server.run({}, ["users", "log-out", user.email]).ended).toMatchObject({ status: 0 });
  await page.goto("/users/log_in");
  await expectWiped(page);
  await submit(page, { Email: user.email, Password: PASSWORD }, "Log in");
  await expect.poll(() => contentsOn(server)).toEqual([SECRET]);
});

test("opting in while the server does not answer loses no draft", async ({ server, page, user: _ }) => {
  await page.context().route("**/api/v1/{entries,replicas}**", (route) => route.abort());
  await openEditor(page);
  await page.keyboard.type(SECRET);
  await expectStatus(page, "Not saved");
  await page.goto(DEVICE);
  await submit(page, {}, "Keep my diary on this device");
  await expect(page.getByText("That did not finish.")).toBeVisible();
  await page.getByRole("link", { name: "Diary", exact: true }).click();
  await expect.poll(() => page.evaluate(() => localStorage.device)).toBeUndefined();
  await page.context().unrouteAll();
  await page.reload();
  await expect.poll(() => contentsOn(server)).toEqual([SECRET]);
});
