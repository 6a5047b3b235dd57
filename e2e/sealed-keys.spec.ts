// The ways in to sealed journals, and locking.
import { keepDiary, leftInBrowser, logInAt } from "./support/device";
import { expectStatus, expectText, write } from "./support/editor";
import { expect, test } from "./support/fixtures";
import {
  beginSetUp,
  lock,
  lockButton,
  PASSPHRASE,
  sealedJournal,
  SEALING,
  titlesOn,
  unlock,
  visit,
  writeSealed,
} from "./support/sealing";
import { api, create, link, logIn, mailedLink, NEW_PASSWORD, read, submit } from "./support/steps";

const SECRET = [{ title: "Secret", content: "A heron." }];
const expectOpen = (page) => expect(titlesOn(page)).toHaveText(["Secret"]);
const boxesOf = (app, journalId) =>
  app.sql("select box, version from sealed_entries where journal_id = $1", [journalId]);

test("setting up asks for the recovery key back, which alone then opens everything and sets a new passphrase", async ({
  app,
  page,
  user: _,
}) => {
  await page.goto(SEALING);
  await expect(page.getByText(/^([a-z-]+ ){5}[a-z-]+$/)).toBeVisible();
  await submit(page, { Passphrase: "short", "Confirm passphrase": "short" }, "Set up sealing");
  await expect(page.getByText("should be at least 12 characters")).toBeVisible();
  await beginSetUp(page);
  await expect(page.getByText("nobody can help")).toBeVisible();
  await submit(page, { "Recovery key": "AGE-SECRET-KEY-1WRONG" }, "Finish");
  await expect(page.getByText("is not the one above")).toBeVisible();
  expect((await api(page, "GET", "/keyring")).status()).toBe(404);

  const { journalId, recoveryKey } = await sealedJournal(page, SECRET);
  const before = await boxesOf(app, journalId);
  await page.goto(`/unlock?to=${SEALING}`);
  await submit(page, { Passphrase: "forgotten" }, "Unlock");
  await expect(page.getByText("is not the right one")).toBeVisible();
  await submit(page, {}, "Use the recovery key");
  await submit(page, { "Recovery key": recoveryKey.toLowerCase() }, "Unlock");
  await submit(
    page,
    {
      "New passphrase": "cafe\u0301 of a new phrase",
      "Confirm new passphrase": "cafe\u0301 of a new phrase",
    },
    "Change passphrase",
  );
  await expect(page.getByText("Your passphrase has been changed.")).toBeVisible();
  await unlock(page, "//other.example", "caf\u00e9 of a new phrase");
  await expectOpen(page);
  expect(await boxesOf(app, journalId)).toEqual(before);
});

test("a password reset by mail opens plain journals, and leaves sealed ones locked and whole", async ({
  app,
  page,
  user,
  anotherBrowser,
}) => {
  await create(page, "/entries", { title: "Plain", date: "2020-01-01" });
  const { ids } = await sealedJournal(page, SECRET);
  const other = await anotherBrowser();
  await other.goto("/users/reset_password");
  await submit(other, { Email: user.email }, "Send reset link");
  await other.goto(await mailedLink(app, user.email, "/users/reset_password"));
  await submit(
    other,
    { "New password": NEW_PASSWORD, "Confirm new password": NEW_PASSWORD },
    "Reset password",
  );
  await expect(page).toHaveURL("/users/log_in");
  await logIn(other, user.email, NEW_PASSWORD);
  await expect(titlesOn(other)).toHaveText(["Plain"]);
  await expect(other.getByText("Sealed entries are left out.")).toBeVisible();
  for (const [method, path, data] of [
    ["GET", ""],
    ["PATCH", "", { version: 2, content: "Over it" }],
    ["DELETE", ""],
    ["GET", "/versions"],
  ])
    expect(await (await api(other, method, `/entries/${ids[0]}${path}`, data)).json()).toMatchObject({
      error: { code: "sealed" },
    });
  await unlock(other);
  await expect(titlesOn(other)).toHaveText(["Secret", "Plain"]);
});

test("a passkey unlocks, and one that is deleted, lacks PRF or is for another address leads to the passphrase", async ({
  app,
  page,
  user: _,
}) => {
  const { journalId } = await sealedJournal(page, SECRET);
  const session = await page.context().newCDPSession(page);
  await session.send("WebAuthn.enable");
  const plugIn = (hasPrf) =>
    session.send("WebAuthn.addVirtualAuthenticator", {
      options: {
        protocol: "ctap2",
        transport: "internal",
        hasResidentKey: true,
        hasUserVerification: true,
        isUserVerified: true,
        hasPrf,
      },
    });
  const old = await plugIn(false);
  await visit(page, SEALING);
  await submit(page, {}, "Add a passkey");
  await expect(page.getByText("it lacks the PRF extension")).toBeVisible();
  await session.send("WebAuthn.removeVirtualAuthenticator", old);
  const authenticator = await plugIn(true);
  await submit(page, {}, "Add a passkey");
  await expect(page.getByText(/Added on .* for localhost/)).toBeVisible();

  const tryPasskey = () => page.goto("/unlock").then(() => submit(page, {}, "Use a passkey"));
  await tryPasskey();
  await expectOpen(page);
  await session.send("WebAuthn.clearCredentials", authenticator);
  await tryPasskey();
  await expect(page.getByRole("alert")).toHaveText(/may have been deleted.*Use your passphrase/);
  await app.sql(
    `update keyrings set passkeys = jsonb_set(passkeys, '{0,host}', '"old.example"') from journals where journals.id = $1 and journals.user_id = keyrings.user_id`,
    [journalId],
  );
  await tryPasskey();
  await expect(page.getByRole("alert")).toHaveText(/another address.*Use your passphrase/);
  await submit(page, { Passphrase: PASSPHRASE.normalize("NFD") }, "Unlock");
  await expectOpen(page);
});

test("of two devices that set up at once, the loser is asked to unlock, and a later change of passphrase reaches it", async ({
  page,
  user,
  anotherBrowser,
}) => {
  const other = await logInAt(await anotherBrowser(), user.email);
  await keepDiary(other);
  const losing = await beginSetUp(other, "the loser's own passphrase");
  await sealedJournal(page, SECRET);
  await submit(other, { "Recovery key": losing }, "Finish");
  await expect(other.getByText("Another device set up sealing first.")).toBeVisible();

  await other.context().setOffline(true);
  await visit(page, SEALING);
  await submit(
    page,
    { "New passphrase": "a changed passphrase", "Confirm new passphrase": "a changed passphrase" },
    "Change passphrase",
  );
  await expect(page.getByText("Your passphrase has been changed.")).toBeVisible();
  await unlock(other);
  await expectOpen(other);
  await other.context().setOffline(false);
  await unlock(other, "/entries", "a changed passphrase");
  await expectOpen(other);
  expect((await read(page, "/keyring")).version).toBe(2);
});

for (const isKept of [true, false])
  test(`locking while typing empties every tab and loses no word, ${isKept ? "on a device" : "in memory"}`, async ({
    app,
    page,
    user: _,
  }) => {
    if (isKept) await keepDiary(page);
    await page.clock.install();
    const { journalId, ids } = await sealedJournal(page, SECRET);
    const second = await page.context().newPage();
    await second.goto(`/entries/${ids[0]}`);
    await expect(second.getByRole("article")).toContainText("A heron.");

    await page.context().route("**/api/v1/sealed/**", (route) => route.abort());
    await writeSealed(page, journalId, "By a key,");
    await page.keyboard.press("Control+Shift+L");
    for (const tab of [page, second])
      await expect(tab.getByLabel("Passphrase", { exact: true })).toBeVisible();
    await second.close();
    await submit(page, { Passphrase: PASSPHRASE }, "Unlock");
    await expectText(page, "By a key,");

    await write(page, "{Control+End} by idling,");
    await page.clock.fastForward("15:10");
    await submit(page, { Passphrase: PASSPHRASE }, "Unlock");
    await expectText(page, "By a key, by idling,");

    await write(page, "{Control+End} and by a reload.");
    await page.reload();
    await page.context().unrouteAll();
    await unlock(page);
    await link(page, "By a key, by idling, and by a reload.").click();
    await link(page, "Edit").click();
    await expectStatus(page, "Saved");
    expect([(await boxesOf(app, journalId)).length, (await read(page, "/entries")).entries]).toEqual([2, []]);
  });

test("staying unlocked outlasts a reload and idling, and ends with Lock or logging out", async ({
  page,
  user,
}) => {
  await page.clock.install();
  await sealedJournal(page, SECRET);
  async function stay() {
    await page.goto("/unlock");
    await page.getByLabel("Stay unlocked here").check();
    await expect(page.getByText("anyone who can use this device")).toBeVisible();
    await submit(page, { Passphrase: PASSPHRASE }, "Unlock");
    await expectOpen(page);
    await expect.poll(async () => (await leftInBrowser(page)).storage).toContain("stays-unlocked");
  }
  await stay();
  await page.goto("/entries");
  await expectOpen(page);
  await page.clock.fastForward("30:00");
  await expectOpen(page);
  await lock(page);
  await expect(page.getByText("Sealed entries are left out.")).toBeVisible();
  expect((await leftInBrowser(page)).storage).toBe("{}");

  await stay();
  await submit(page, {}, "Log out");
  await expect(page.getByText("You have logged out.")).toBeVisible();
  await expect.poll(async () => (await leftInBrowser(page)).storage).toBe("{}");
  await logInAt(page, user.email);
  await expect(page.getByText("Sealed entries are left out.")).toBeVisible();
});

test("with no JavaScript, or over plain HTTP, a sealed entry says what it is and what it needs", async ({
  app,
  page,
  user: _,
  anotherBrowser,
  playwright,
  launchOptions,
}) => {
  const { ids, journalId } = await sealedJournal(page, SECRET);
  const cookies = await page.context().cookies();
  const bare = await anotherBrowser({ javaScriptEnabled: false });
  await bare.context().addCookies(cookies);
  await bare.goto(`/entries/${ids[0]}`);
  await expect(bare.getByRole("heading", { level: 1 })).toHaveText("This entry is sealed");
  await bare.goto(`/entries/new?journal=${journalId}`);
  await expect(bare.getByRole("heading", { level: 1 })).toHaveText("Sealed journals need JavaScript");

  const browser = await playwright.chromium.launch({
    ...launchOptions,
    args: [...launchOptions.args, "--host-resolver-rules=MAP diary.home 127.0.0.1"],
  });
  try {
    const plain = await browser.newPage({ baseURL: `http://diary.home:${app.port}` });
    await plain.context().addCookies(cookies.map((cookie) => ({ ...cookie, domain: "diary.home" })));
    for (const address of [`/entries/${ids[0]}`, "/unlock", SEALING]) {
      await plain.goto(address);
      await expect(plain.getByText("need HTTPS, or localhost")).toBeVisible();
    }
  } finally {
    await browser.close();
  }
});

test("a link followed at the moment of unlocking leads where it says", async ({ page, user: _ }) => {
  await sealedJournal(page, SECRET);
  await page.goto("/unlock");
  await page.getByLabel("Passphrase").waitFor();
  await page.evaluate(() => {
    // The worker is slow to answer what the calendar asks, until the page has finished unlocking.
    const { postMessage } = Worker.prototype;
    const unlocked = new Promise((resolve) => {
      window.others = new BroadcastChannel("sealing");
      window.others.onmessage = ({ data }) => data.accountKey && resolve();
    });
    const watcher = new MutationObserver(() => {
      if (![...document.querySelectorAll("button")].some(({ textContent }) => textContent === "Lock")) return;
      watcher.disconnect();
      Worker.prototype.postMessage = function (...message) {
        if (JSON.stringify(message[0]).includes("diary"))
          unlocked.then(() => postMessage.apply(this, message));
        else postMessage.apply(this, message);
      };
      document.querySelector('a[href="/calendar"]').click();
    });
    watcher.observe(document, { childList: true, subtree: true });
  });
  await submit(page, { Passphrase: PASSPHRASE }, "Unlock");
  await expect(page).toHaveTitle("Calendar · Commonplace");
  await expect(lockButton(page)).toBeAttached();
});
