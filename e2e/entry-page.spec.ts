import { picture } from "@/tests/support/pictures";
import { cutOff, editorOf, expectStored, openNew } from "./support/editor";
import { expect, test } from "./support/fixtures";
import { api, create, read } from "./support/steps";

test("a box is ticked on the page or in the editor, and merges with an edit from elsewhere @quick", async ({
  page,
  user: _,
}) => {
  const id = await openNew(page, { content: "Shop\r\n\r\n- [ ] milk\r\n- [ ] **eggs**" });
  expect((await read(page, "/entries")).entries[0].excerpt).toBe("Shop\n☐ milk\n☐ eggs");
  const box = (name) => page.getByRole("checkbox", { name, exact: true });
  await box("milk").check();
  await expectStored(page, "Shop\r\n\r\n- [x] milk\r\n- [ ] **eggs**");
  await expect(box("milk")).toBeFocused();

  const reconnect = await cutOff(page);
  await box("eggs").check();
  await expect(page.getByText("Your ticks are not saved yet")).toBeVisible();
  await api(page, "PATCH", `/entries/${id}`, {
    version: 2,
    content: "New\n\nShop\r\n\r\n- [x] milk\r\n- [ ] **eggs**",
  });
  await reconnect();
  await expectStored(page, "New\n\nShop\r\n\r\n- [x] milk\r\n- [x] **eggs**");
  await expect(page.getByRole("article").getByText("New", { exact: true })).toBeVisible();

  await page.getByRole("link", { name: "Edit", exact: true }).click();
  await editorOf(page).getByRole("checkbox", { name: "milk" }).uncheck();
  await expectStored(page, "New\n\nShop\n\n- [ ] milk\n- [x] **eggs**");
});

test("a title or an alt text is a caption, and a print has only the entry", async ({ page, user: _ }) => {
  const { url } = await create(page, "/photos", await picture().resize(1500, 3000).png().toBuffer());
  const id = await openNew(page, {
    title: "Falls",
    content: `![](${url} "At the falls")\n\nAnd\n\n![The *same*](${url})`,
  });
  await expect(page.locator("figure:has(img) figcaption")).toHaveText(["At the falls", "The same"]);
  expect((await read(page, `/entries/${id}`)).photos).toHaveLength(1);

  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("button")).toHaveCount(0);
  await expect(page.getByRole("link")).toHaveCount(2);
  expect((await page.getByRole("img").first().boundingBox()).height).toBeLessThan(400);
});

for (const path of ["", "/edit"]) {
  test(`a wide table keeps its words whole and scrolls by itself, at /entries/:id${path}`, async ({
    page,
    user: _,
  }) => {
    await page.setViewportSize({ width: 360, height: 740 });
    const row = "| Devonport | 12.50 | Launceston | 1,204.75 | Queenstown | by the night ferry |\n";
    await openNew(page, { content: `| a | b | c | d | e | f |\n${"|-".repeat(6)}|\n${row}\nEnd` }, path);
    for (const word of ["Devonport", "12.50", "1,204.75"]) {
      const lines = await page.getByText(word).evaluate((cell, word) => {
        const text = [...cell.childNodes].find(({ data }) => data?.includes(word));
        const range = new Range();
        range.setStart(text, text.data.indexOf(word));
        range.setEnd(text, text.data.indexOf(word) + word.length);
        return range.getClientRects().length;
      }, word);
      expect(lines, word).toBe(1);
    }
    await page.getByText("ferry").scrollIntoViewIfNeeded();
    await expect(page.getByText("ferry")).toBeInViewport();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  test(`each line and block runs its own way, at /entries/:id${path}`, async ({ page, user: _ }) => {
    await openNew(
      page,
      { content: "> ציטוט\n\nEnglish\nעברית\n\n- פריט\n- item\n\n| ימין | שמאל |\n|-|-|\n\nEnd" },
      path,
    );
    const sideOf = (word) =>
      page
        .getByRole("main")
        .getByText(word)
        .last()
        .evaluate((element) => {
          const range = new Range();
          range.selectNodeContents(element);
          const { left, right } = document.querySelector("main").getBoundingClientRect();
          return range.getBoundingClientRect().left > (left + right) / 2 ? "right" : "left";
        });
    const sides = await Promise.all(["ציטוט", "English", "עברית", "פריט", "item", "ימין"].map(sideOf));
    expect(sides).toEqual(["right", "left", "right", "right", "left", "right"]);
    await expect(page.locator("blockquote, .md-quote")).toHaveCSS("border-right-width", "2px");
  });
}
