// What was written under a seal comes out from under it only when its writer has been warned, and agrees.
import { contentsOn, keepDiary, logInAt, test } from "./support/device";
import { editorOf, expectStatus, expectText, finish, write } from "./support/editor";
import { expect } from "./support/fixtures";
import {
  addToSealed,
  PASSPHRASE,
  sealedJournal,
  sealJournal,
  setUpSealing,
  unlock,
  visit,
} from "./support/sealing";
import { create, link, read, submit } from "./support/steps";

const boxesOn = async (server) => (await server.sql("select from sealed_entries")).length;

async function chooseJournal(page, name) {
  await page.locator("summary").click();
  await page.getByLabel("Journal", { exact: true }).selectOption(name);
}

test("a sealed editor never gives way to a plain one, and a plain entry of its id does not unseal its words", async ({
  server,
  page,
  user: _,
}) => {
  const [{ id: journalId }] = (await read(page, "/journals")).journals;
  await setUpSealing(page);
  await sealJournal(page, journalId);
  await link(page, "New entry").click();
  await expect(editorOf(page)).toBeFocused();
  await page.keyboard.press("Control+Shift+L");
  await submit(page, { Passphrase: PASSPHRASE }, "Unlock");

  await expect(editorOf(page)).toBeFocused();
  await page.route("**/api/v1/sealed/**", (route) => route.abort());
  await page.keyboard.type("Secret");
  await expectStatus(page, "On this device");
  const id = new URL(page.url()).searchParams.get("id");
  await page.reload();
  await expect(page.getByLabel("Passphrase", { exact: true })).toBeVisible();
  await page.unrouteAll();
  await create(page, "/entries", { id, content: "Plain" });
  await submit(page, { Passphrase: PASSPHRASE }, "Unlock");
  await expect.poll(async () => [await boxesOn(server), await contentsOn(server)]).toEqual([1, []]);
  await expect(editorOf(page)).toHaveText(/Secret.*Plain|Plain.*Secret/);

  await page.goto("/entries");
  await expect(page.getByText("Whatever is here is sealed.")).toBeVisible();
  await link(page, "New entry").click();
  await expect(page.getByText("This goes to “Not sealed”, which is not sealed.")).toBeVisible();
});

test("moving an emptied entry out asks first, and so does undoing a move in", async ({
  server,
  page,
  user: _,
}) => {
  const plain = await create(page, "/entries", { title: "Plain" });
  const { ids } = await sealedJournal(page, [{ content: "Secret" }]);
  const asked = [];
  page.on("dialog", (dialog) =>
    asked.push(dialog.message()) && /is not sealed/.test(dialog.message())
      ? dialog.dismiss()
      : dialog.accept(),
  );
  await addToSealed(page, ids[0], "");
  await write(page, "{Control+a}{Delete}");
  await chooseJournal(page, "Journal");
  await editorOf(page).fill("Harmless");
  await finish(page);

  await visit(page, `/entries?select=true&journal=${plain.journalId}`);
  await page.getByLabel(/^All /).check();
  await page.getByLabel("What to do").selectOption("Move to");
  await page.getByLabel("Journal", { exact: true }).selectOption("Private");
  await submit(page, {}, "Apply");
  await submit(page, {}, "Undo");
  await expect(page.getByText("Nothing was changed.")).toBeVisible();
  expect(asked).toHaveLength(3);
  await expect.poll(async () => [await boxesOn(server), await contentsOn(server)]).toEqual([2, []]);
});

test("a sealed edit that was made offline stays sealed, though another device has moved the entry out", async ({
  server,
  page,
  user,
  anotherBrowser,
}) => {
  const { ids } = await sealedJournal(page, [{ content: "Begun." }]);
  const away = await logInAt(await anotherBrowser(), user.email);
  await keepDiary(away);
  await unlock(away);
  await away.context().setOffline(true);
  await addToSealed(away, ids[0], " Secret.");
  await expectStatus(away, "On this device");

  page.once("dialog", (dialog) => dialog.accept());
  await addToSealed(page, ids[0], "");
  await chooseJournal(page, "Journal");
  await expect.poll(() => contentsOn(server)).toEqual(["Begun."]);
  await away.context().setOffline(false);
  await expectText(page, "Begun. Secret.");
  expect([await boxesOn(server), await contentsOn(server)]).toEqual([1, []]);
});
