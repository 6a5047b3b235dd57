import { editorOf, expectStatus, expectStored, expectText, openEditor } from "./support/editor";
import { expect, test } from "./support/fixtures";
import { create, read, submit } from "./support/steps";

test.use({ timezoneId: "Asia/Tokyo" });

for (const javaScriptEnabled of [true, false]) {
  test.describe(`with JavaScript ${javaScriptEnabled ? "on" : "off"}`, () => {
    test.use({ javaScriptEnabled });

    test("an entry that is only a mood gets tags, a star and a journal, and outlives the journal @quick", async ({
      page,
      user: _,
    }) => {
      await page.goto("/journals");
      await submit(page, { Name: "Travel" }, "Add journal");
      await expect(page.getByRole("link", { name: "Travel" })).toBeVisible();
      await (javaScriptEnabled ? openEditor(page) : page.goto("/entries/new"));
      await page.getByText("Mood and tags").click();
      await page.getByRole("radio", { name: "good" }).check();
      await page.getByLabel("Tags").fill("sea air");
      await page.getByLabel("Star this entry").check();
      await page.getByLabel("Journal").selectOption("Travel");
      await submit(page, { Tags: javaScriptEnabled ? "#Boats" : "sea air, #Boats" }, "Save");
      await expect(page.getByRole("article")).toContainText(/Travel\s+good.*#Boats#sea air/);
      await submit(page, {}, "Unstar");
      await expect(page.getByRole("button", { name: "Star", exact: true })).toBeVisible();

      await page.goto("/journals");
      await page.getByRole("link", { name: "Travel" }).click();
      await submit(page, {}, "Delete");
      await page.getByLabel("Move its entries to").selectOption("Journal");
      await submit(page, {}, "Yes, delete");
      await expect(page).toHaveURL("/journals");
      expect((await read(page, "/entries?journal=Journal&tag=boats")).entries).toMatchObject([
        { mood: "good", starred: false },
      ]);
    });
  });
}

test("tags are typed inline or completed, and a rename reaches an open editor", async ({
  page,
  context,
  user: _,
}) => {
  await create(page, "/books", { title: "A guide", tags: ["Reise"] });
  await openEditor(page);
  await page.keyboard.insertText("#旅行 #🌧 #reise #42 `#x` https://example.com/a#part");
  await page.getByText("Mood and tags").click();
  await expect(page.locator("datalist option")).toHaveAttribute("value", "Reise");
  await page.getByLabel("Tags").fill("later");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("Tags", { exact: true })).toBeFocused();
  await expect(page.getByRole("button", { name: "Remove #later" })).toBeVisible();
  await expectStatus(page, "Saved");
  expect((await read(page, "/entries")).entries[0].tags.sort()).toEqual(["Reise", "later", "旅行", "🌧"]);

  const tab = await context.newPage();
  await tab.goto("/tags");
  await tab.getByRole("link", { name: "Reise 1 entry, 1 book" }).click();
  await expect(tab.getByRole("main").getByRole("listitem")).toHaveText([/A guide/, /#旅行/]);
  await submit(tab, { Name: "trip" }, "Rename");
  await expectText(page, "#旅行 #🌧 #trip #42 #x https://example.com/a#part");
});

test("a prompt or a template makes no entry until something is written under it @quick", async ({
  page,
  user: _,
}) => {
  await page.goto("/templates");
  await submit(page, { Name: "Evening", Text: "Thankful for: " }, "Add template");
  await expect(page.getByRole("link", { name: "Evening" })).toBeVisible();
  await openEditor(page);
  await submit(page, {}, "Give me a prompt");
  await expect(editorOf(page).locator(".md-quote")).toHaveText(/^\w.+[.?]$/);
  await page.getByRole("link", { name: "Diary" }).click();
  await expect(page.getByText("Nothing here yet.")).toBeVisible();

  await openEditor(page);
  await submit(page, {}, "Evening");
  await page.keyboard.type("soup");
  await expectStored(page, "Thankful for: soup");
});
