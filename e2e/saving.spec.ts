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
import { routeForAWhile } from "./support/network";
import { api, create, logIn, read, register } from "./support/steps";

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

test("type with the network off, then on: not saved, and then saved once @quick", async ({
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

  test("edit different paragraphs: both edits survive, with no question asked @quick", async ({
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
  await routeForAWhile(page, "**/api/v1/entries", (route) => route.fetch().then(() => route.abort()), {
    times: 1,
  });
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
