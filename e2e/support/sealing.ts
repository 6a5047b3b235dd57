import { readFile } from "node:fs/promises";
import { logInAt } from "./device";
import { editorOf } from "./editor";
import { expect } from "./fixtures";
import { create, submit } from "./steps";

export const PASSPHRASE = "ma\u00f1ana copper violin meadow";
export const SEALING = "/users/settings/sealing";

/** Gives the recovery key, and leaves the page unlocked. */
export async function setUpSealing(page, passphrase = PASSPHRASE) {
  const recoveryKey = await beginSetUp(page, passphrase);
  await submit(page, { "Recovery key": recoveryKey }, "Finish");
  await expect(page.getByText("Sealing is ready")).toBeVisible();
  return recoveryKey;
}

export async function beginSetUp(page, passphrase = PASSPHRASE) {
  await page.goto(SEALING);
  await submit(page, { Passphrase: passphrase, "Confirm passphrase": passphrase }, "Set up sealing");
  return page.getByText(/^AGE-SECRET-KEY-1/).innerText();
}

export async function unlock(page, to = "/entries", passphrase = PASSPHRASE) {
  await page.goto(`/unlock?to=${encodeURIComponent(to)}`);
  await submit(page, { Passphrase: passphrase }, "Unlock");
  await expect(lockButton(page)).toBeAttached();
  await expect(page).not.toHaveURL(/\/unlock/);
}

export const lockButton = (page) =>
  page.getByRole("button", { name: "Lock", exact: true, includeHidden: true });

export async function lock(page) {
  await Promise.all([page.waitForEvent("load"), lockButton(page).click()]);
  await page.getByRole("main").waitFor();
}

/** Moves within the shell, as a link would. Loading an address would lock it. */
export async function visit(page, address) {
  await page.evaluate((href) => {
    const link = document.body.appendChild(Object.assign(document.createElement("a"), { href }));
    link.click();
    link.remove();
  }, address);
  await page.waitForURL(({ pathname }) => pathname === address.split("?")[0]);
}

async function beginSealing(page, journalId) {
  await visit(page, `/journals/${journalId}`);
  await submit(page, {}, "Seal this journal");
  await submit(page, {}, "Seal");
}

export async function sealJournal(page, journalId) {
  await beginSealing(page, journalId);
  await expect(page.getByText("This journal is sealed")).toBeVisible({ timeout: 45_000 });
}

/** Sets up, and seals a new journal with these entries in it. The page is left unlocked. */
export async function sealedJournal(page, entries = [], name = "Private") {
  const journal = await create(page, "/journals", { name });
  const made = [];
  for (const entry of entries) made.push(await create(page, "/entries", { ...entry, journalId: journal.id }));
  const recoveryKey = await setUpSealing(page);
  await sealJournal(page, journal.id);
  return { journalId: journal.id, recoveryKey, ids: made.map(({ id }) => id) };
}

export const titlesOn = (page) => page.getByRole("main").getByRole("heading", { level: 3 });

export async function writeSealed(page, journalId, text) {
  await visit(page, `/entries/new?journal=${journalId}`);
  await expect(editorOf(page)).toBeFocused();
  await page.keyboard.type(text);
}

export async function addToSealed(page, id, text, keys = "Control+End") {
  await visit(page, `/entries/${id}/edit`);
  await expect(editorOf(page)).toBeFocused();
  await page.keyboard.press(keys);
  await page.keyboard.type(text);
}

export async function downloaded(page, control) {
  const [download] = await Promise.all([page.waitForEvent("download"), control.click()]);
  return readFile(await download.path());
}

export const countBoxes = async (server) => (await server.sql("select from sealed_entries")).length;

/** The entries as the server has them, oldest first, in a browser that has nothing of its own. */
export async function readElsewhere(page, { email }) {
  await unlock(await logInAt(page, email), "/read");
  return page.getByRole("article");
}
