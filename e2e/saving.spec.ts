import {
  cutOff,
  draftsIn,
  editorOf,
  expectStatus,
  expectStored,
  expectText,
  openEditor,
} from "./support/editor";
import { expect, test } from "./support/fixtures";
import { api, create, logIn, logOut, read, register, submit } from "./support/steps";

test("type, and reload at once: the text is there, once", async ({ page, user: _ }) => {
  await openEditor(page);
  for (const [typed, whole] of [
    ["First", "First"],
    [" and second", "First and second"],
  ]) {
    await page.keyboard.type(typed);
    await page.reload();
    await expectText(page, whole);
    await expectStatus(page, "Saved");
    await page.keyboard.press("Control+End");
  }
  await expectStored(page, "First and second");
  expect(await draftsIn(page)).toBe("{}");
});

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

test("type while the log-in has expired, then log in: the text is there, and is saved", async ({
  page,
  user,
  app,
}) => {
  await openEditor(page);
  await app.sql(
    "update users_tokens set used_at = now() - interval '2 days' from users where user_id = users.id and email = $1",
    [user.email],
  );
  await page.keyboard.type("Still mine");
  await expectStatus(page, "Not saved");
  await page.reload();
  await logIn(page, user.email);
  await expectText(page, "Still mine");
  await expectStored(page, "Still mine");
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

test("type with the network off, then on: not saved, and then saved once", async ({
  page,
  context,
  user: _,
}) => {
  await openEditor(page);
  await context.setOffline(true);
  await page.keyboard.type("On a train");
  await expectStatus(page, "Not saved");
  await context.setOffline(false);
  await expectStatus(page, "Saved");
  expect((await read(page, "/entries")).entries).toMatchObject([{ excerpt: "On a train", version: 1 }]);
});

test("an old local draft never hides a newer saved text", async ({ page, user: _ }) => {
  const { id } = await create(page, "/entries", { content: "Morning.\n\nEvening." });
  await openEditor(page, id);
  const reconnect = await cutOff(page);
  await page.keyboard.type(" Drafted.");
  await expectStatus(page, "Not saved");
  await api(page, "PATCH", `/entries/${id}`, { version: 1, content: "A newer morning.\n\nEvening." });
  await page.reload();
  await expectText(page, "A newer morning.\n\nEvening. Drafted.");
  await reconnect();
  await expectStored(page, "A newer morning.\n\nEvening. Drafted.");
});

test.describe("two tabs", () => {
  async function editBoth({ page, context }, content, [first, second]) {
    const { id } = await create(page, "/entries", { content });
    const other = await openEditor(await context.newPage(), id);
    await openEditor(page, id);
    const reconnect = await cutOff(other);
    await editorOf(other).fill(second);
    await editorOf(page).fill(first);
    await expectStored(page, first);
    await reconnect();
    return other;
  }

  test("edit different paragraphs: both edits survive, with no question asked", async ({
    page,
    context,
    user: _,
  }) => {
    const other = await editBoth({ page, context }, "One.\n\nTwo.", [
      "One, here.\n\nTwo.",
      "One.\n\nTwo, there.",
    ]);
    for (const tab of [page, other]) await expectText(tab, "One, here.\n\nTwo, there.");
    await expect(other.getByText("also changed elsewhere")).toBeHidden();
  });

  test("edit the same sentence: both versions are kept and shown", async ({ page, context, user: _ }) => {
    const other = await editBoth({ page, context }, "It rained.", ["It poured.", "It snowed."]);
    for (const tab of [page, other]) await expectText(tab, "It poured.\nIt snowed.");
    await expect(other.getByRole("status")).toContainText(/also changed elsewhere.*It poured.*It snowed/);
  });
});

test("replies that take 3 s, typing throughout: one entry, no conflict, and the caret never moves", async ({
  page,
  user: _,
}) => {
  let writes = 0;
  await page.route("**/api/v1/entries**", async (route) => {
    if (route.request().method() !== "GET") writes++;
    const response = await route.fetch();
    await new Promise((resolve) => setTimeout(resolve, 3000));
    await route.fulfill({ response });
  });
  await openEditor(page);
  await page.keyboard.type("()");
  await page.keyboard.press("ArrowLeft");
  const text =
    "typing on and on between the brackets, and never once stopping for the slow replies to come back";
  await page.keyboard.type(text, { delay: 95 });
  expect(writes).toBeGreaterThanOrEqual(2);
  await expectStatus(page, "Saved");
  await expectText(page, `(${text})`);
  await expectStored(page, `(${text})`);
  await page.unrouteAll({ behavior: "ignoreErrors" });
});

test("the reply to a create is lost, and it is sent again: one entry", async ({ page, user: _ }) => {
  await openEditor(page);
  await page.route("**/api/v1/entries", (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await page.keyboard.type("Begun");
  await expectStatus(page, "Not saved");
  await page.keyboard.type(" and finished");
  await expectStatus(page, "Saved");
  await expectStored(page, "Begun and finished");
});

test("an untouched tab writes nothing in days, and a new entry that is left makes none", async ({
  page,
  user: _,
}) => {
  const { id } = await create(page, "/entries", { content: "Line\r\nends" });
  const writes = [];
  page.on("request", (request) => request.method() !== "GET" && writes.push(request.url()));
  await page.clock.install();
  for (const entryId of [id, undefined]) {
    await openEditor(page, entryId);
    for (let day = 0; day < 3; day++) await page.clock.fastForward("24:00:00");
    await page.getByRole("link", { name: "Diary" }).click();
    await expect(page.getByRole("heading", { level: 3 })).toHaveCount(1);
  }
  expect(writes).toEqual([]);
});

test("Enter and Tab while composing belong to the input method", async ({ page, context, user: _ }) => {
  await openEditor(page);
  const input = await context.newCDPSession(page);
  for (const field of [page.getByLabel("Title"), editorOf(page)]) {
    await field.focus();
    await input.send("Input.imeSetComposition", { text: "にっき", selectionStart: 3, selectionEnd: 3 });
    for (const [key, modifiers] of [
      ["Tab", 0],
      ["Enter", 0],
      ["Enter", 2],
    ]) {
      await input.send("Input.dispatchKeyEvent", {
        type: "rawKeyDown",
        key,
        code: key,
        windowsVirtualKeyCode: 229,
        modifiers,
      });
    }
    await input.send("Input.insertText", { text: "日記" });
    await expect(field).toBeFocused();
  }
  await expectStored(page, "日記");
  await expect(page.getByLabel("Title")).toHaveValue("日記");
});

test("with the server killed during typing and started again, the text is whole", async ({
  site,
  anotherBrowser,
}) => {
  const app = await site.start();
  const page = await anotherBrowser({ baseURL: app.url });
  await register(page);
  await openEditor(page);
  await page.keyboard.type("Before,");
  await expectStatus(page, "Saved");
  await Promise.all([page.keyboard.type(" during", { delay: 50 }), app.stop("SIGKILL")]);
  await page.keyboard.type(" and after.");
  await expectStatus(page, "Not saved");
  await site.start({ PORT: app.port });
  await expectStatus(page, "Saved");
  await expectStored(page, "Before, during and after.");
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
