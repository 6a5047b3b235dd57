import { cutOff, draftsIn, expectStatus, expectStored, expectText, openEditor } from "./support/editor";
import { expect, test } from "./support/fixtures";
import { api, create, logOut, register, submit } from "./support/steps";

test("what a closed tab could not save is saved from the next page opened", async ({
  page,
  context,
  user: _,
}) => {
  const tab = await openEditor(await context.newPage());
  await context.setOffline(true);
  await tab.keyboard.type("Left behind");
  await expectStatus(tab, "Not saved");
  await tab.close();
  await context.setOffline(false);
  await page.reload();
  await expect(page.getByRole("link", { name: "Left behind" })).toBeVisible();
  await expectStored(page, "Left behind");
});

test("a tab left open never saves into the diary of whoever logs in next", async ({
  page,
  context,
  user: _,
}) => {
  await openEditor(page);
  await context.clearCookies();
  const other = await context.newPage();
  await register(other);
  await page.keyboard.type("Not theirs");
  await expectStatus(page, "Not saved");
  await other.reload();
  await expectStored(other);
});

test("logging out warns of unsaved text, and then clears it", async ({ page, user: _ }) => {
  await openEditor(page);
  await cutOff(page);
  await page.keyboard.type("Unsent");
  page.once("dialog", (dialog) => dialog.dismiss());
  await submit(page, {}, "Log out");
  expect(await draftsIn(page)).toContain("Unsent");
  page.once("dialog", (dialog) => dialog.accept());
  await logOut(page);
  expect(await draftsIn(page)).toBe("{}");
});

test("an entry deleted elsewhere can be brought back with what was typed", async ({ page, user: _ }) => {
  const { id } = await create(page, "/entries", { content: "Here" });
  await openEditor(page, id);
  await api(page, "DELETE", `/entries/${id}`);
  await page.keyboard.type(" still");
  await submit(page, {}, "Bring it back");
  await expectStored(page, "Here still");
});

test("a save whose reply never came is not replayed over what was written elsewhere since", async ({
  page,
  context,
  user: _,
}) => {
  const { id } = await create(page, "/entries", { content: "Morning." });
  const tab = await openEditor(await context.newPage(), id);
  await tab.route("**/api/v1/entries/*", (route) => void route.fetch().catch(() => undefined));
  await tab.keyboard.type(" To the lake");
  await expectStored(page, "Morning. To the lake");
  await tab.close();
  expect(await draftsIn(page)).toContain("lake");

  await api(page, "PATCH", `/entries/${id}`, { version: 2, content: "Morning. To the sea." });
  await page.reload();
  await expect.poll(() => draftsIn(page)).toBe("{}");
  await expectStored(page, "Morning. To the sea.");
});

test("a text that is typed and wiped with the network off still reaches the history", async ({
  page,
  context,
  user: _,
}) => {
  const { id } = await create(page, "/entries", { content: "Start." });
  await openEditor(page, id);
  await context.setOffline(true);
  await page.keyboard.type(" A whole paragraph.");
  await page.keyboard.press("Control+a");
  await page.keyboard.type("x");
  await context.setOffline(false);
  await expectStored(page, "x");
  expect(await (await page.request.get(`/entries/${id}/history`)).text()).toContain(
    "Start. A whole paragraph.",
  );
});

test("coming back to an entry shows its unsent text, and a refused one is pointed out on leaving", async ({
  page,
  user: _,
}) => {
  const { id } = await create(page, "/entries", { content: "One." });
  await openEditor(page, id);
  const reconnect = await cutOff(page);
  await page.keyboard.type(" Two.");
  await page.getByRole("link", { name: "Library" }).click();
  await expect(page).toHaveURL("/books");
  await page.goBack();
  await expectText(page, "One. Two.");
  await reconnect();
  await expectStatus(page, "Saved");

  await page.getByLabel("Title").fill("x".repeat(301));
  await page.getByRole("link", { name: "Library" }).click();
  await expect(page.getByText("could not be saved")).toBeVisible();
  await expectStored(page, "One. Two.");
});
