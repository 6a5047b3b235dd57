import { editorOf, expectStatus, expectStored, expectText, openEditor, write } from "./support/editor";
import { expect, test } from "./support/fixtures";
import { create, hydrated, submit } from "./support/steps";

test("write by the keyboard and the toolbar, from n to Ctrl+Enter @quick", async ({ page, user: _ }) => {
  await hydrated(page);
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog")).toContainText("Finish writing");
  await page.keyboard.press("Escape");
  await page.keyboard.press("n");
  await expect(editorOf(page)).toBeFocused();
  await expect(editorOf(page)).toHaveAttribute("spellcheck", "true");

  await submit(page, {}, "List");
  await write(page, "bread{Enter}{@Bold}salt");
  await expectText(page, "•bread\n•**salt**");
  await expect(editorOf(page).getByText("salt")).toHaveCSS("font-weight", "600");
  await expect(page.getByText("2 words")).toBeVisible();

  await submit(page, {}, "Focus");
  await expect(page.getByRole("banner")).toBeHidden();
  await page.keyboard.press("Escape");
  await expect(page.getByRole("banner")).toBeVisible();
  await page.keyboard.press("Control+Enter");
  await expect(page.locator("article li")).toHaveText(["bread", "salt"]);
  await page.keyboard.press("/");
  await expect(page.getByRole("searchbox")).toBeFocused();
});

test("selecting all and deleting is recoverable from the history, even just after typing @quick", async ({
  page,
  user: _,
}) => {
  await openEditor(page);
  await page.getByLabel("Title").fill("Monday");
  await page.keyboard.press("Enter");
  await expectStatus(page, "Saved");
  await page.keyboard.type("Every word of it");
  await page.keyboard.press("Control+a");
  await page.keyboard.press("Delete");
  await expectStatus(page, "Saved");
  await submit(page, {}, "Save");

  await page.getByRole("link", { name: "History" }).click();
  await expect(page.locator("section ins")).toHaveText("Every word of it");
  await submit(page, {}, "Restore");
  await expect(page.getByRole("article")).toContainText("Every word of it");
});

test("a text past the limit is refused by name, and stays", async ({ page, user: _ }) => {
  await openEditor(page);
  await editorOf(page).evaluate((editor) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", `${"many words ".repeat(20)}\n`.repeat(5000));
    editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await expect(page.getByText("at most 1 MB")).toBeVisible();
  await expect(page.getByText("200,000 words")).toBeVisible();
});

for (const javaScriptEnabled of [true, false]) {
  test.describe(`with JavaScript ${javaScriptEnabled ? "on" : "off"}`, () => {
    test.use({ javaScriptEnabled });

    test("a text that is mostly HTML's signs opens and saves unchanged", async ({ page, user: _ }) => {
      const content = `\n</textarea></noscript>${"<&lt;>\n".repeat(12_000)}`;
      const { id } = await create(page, "/entries", { content });
      await page.goto(`/entries/${id}/edit`);
      await expect(javaScriptEnabled ? editorOf(page) : page.getByLabel("Content")).toBeVisible();
      await submit(page, { Title: "Signs" }, "Save");
      await expect(page.getByRole("heading", { name: "Signs" })).toBeVisible();
      await expectStored(page, content);
    });

    test("deleting can be undone, at once or from the trash, until it is for ever @quick", async ({
      page,
      user: _,
    }) => {
      const { id } = await create(page, "/entries", { content: "Second thoughts" });
      await page.goto(`/entries/${id}`);
      await submit(page, {}, "Delete");
      await submit(page, {}, "Undo");
      for (const button of ["Restore", "Delete forever"]) {
        await submit(page, {}, "Delete");
        await expect(page).toHaveURL("/entries");
        await page.getByRole("link", { name: "Trash" }).click();
        await submit(page, {}, button);
      }
      await submit(page, {}, "Yes, delete");
      await expect(page.getByText("The trash is empty.")).toBeVisible();
      await expectStored(page);
    });
  });
}

test("New entry starts another one, and Back returns to the first", async ({ page, user: _ }) => {
  await openEditor(page);
  await page.keyboard.type("The first");
  await expectStatus(page, "Saved");
  await page.getByRole("link", { name: "New entry" }).click();
  await expect(page.getByText("0 words")).toBeVisible();
  await page.getByLabel("Content").fill("The second");
  await expectStored(page, "The second", "The first");
  await page.goBack();
  await page.waitForURL(/edit$/);
  await expectText(page, "The first");
});
