import { CLIPBOARDS, PASTED } from "@/tests/support/clipboards";
import {
  editorOf,
  expectStatus,
  expectStored,
  expectText,
  finish,
  openEditor,
  openNew,
  paste,
  write,
} from "./support/editor";
import { expect, test } from "./support/fixtures";
import { holdNext } from "./support/network";
import { api, create, hydrated, read, submit } from "./support/steps";

const markupOf = async (text) => (await text.innerHTML()).replace(/ (dir|data-lines)="[^"]*"|\n/g, "");

test("bold and italics go on and off at the caret, by key or by button @quick", async ({ page, user: _ }) => {
  await openEditor(page);
  await write(page, "It was {Control+b}very ");
  await expect(page.getByRole("button", { name: "Bold" })).toHaveAttribute("aria-pressed", "true");
  await write(page, "good{Control+b} today.{Enter}It was {@Bold}very good{@Bold} today.{Enter}");
  await write(page, "I read {Control+i}Emma{Control+i} again.{Enter}{Control+b}Note:{Control+b} day");
  await expectText(page, "It was very good today.\nIt was very good today.\nI read Emma again.\nNote: day");
  await write(page, "{ArrowLeft}{ArrowLeft}{ArrowLeft}{ArrowLeft}");
  await expect(editorOf(page)).toContainText("**Note:** day");
  expect(await markupOf(await finish(page))).toBe(
    `<p>${"It was <strong>very good</strong> today.<br>".repeat(2)}I read <em>Emma</em> again.<br><strong>Note:</strong> day</p>`,
  );
});

test("a selection across paragraphs takes each format, and gives it up", async ({ page, user: _ }) => {
  await openEditor(page);
  await write(
    page,
    "one{Enter}{Enter}二つ。{Control+a}{Control+Shift+X}{Control+Shift+H}{Control+Shift+X}{Control+Shift+Period}",
  );
  await expectStored(page, "> ==one==\n>\n> ==二つ。==");
  await write(page, "{@Quote}{@Highlight}{Control+Shift+Digit9}{Control+End}{Control+Alt+Digit2}");
  await expectStored(page, "- [ ] one\n\n## 二つ。");
});

test("Enter leaves a list or a quotation, and Tab nests an item and else leaves the editor @quick", async ({
  page,
  user: _,
}) => {
  await openEditor(page);
  await write(
    page,
    "- milk{Enter}eggs{Enter}{Enter}Then home.{Enter}> Said{Enter}{Enter}- one{Enter}{Tab}sub item{Enter}{Enter}{Enter}",
  );
  await write(page, "1. a{Enter}{Tab}b{Enter}{Shift+Tab}c{Enter}{Enter}End{Tab}");
  await expect(page.getByRole("button", { name: "Bold" })).toBeFocused();
  expect(await markupOf(await finish(page))).toBe(
    "<ul><li>milk</li><li>eggs</li></ul><p>Then home.</p><blockquote><p>Said</p></blockquote><ul><li>one<ul><li>sub item</li></ul></li></ul><ol><li>a<ol><li>b</li></ol></li><li>c</li></ol><p>End</p>",
  );
});

test("the arrow keys pass over hidden marks, and a table is filled in with Tab or the pointer", async ({
  page,
  user: _,
}) => {
  await openNew(page, { content: "- a\n- b" }, "/edit");
  await write(
    page,
    "{Home}1{Home}{ArrowLeft}2{ArrowRight}3{End}{@Table}Stop{Tab}Fare{Tab}Graça{Tab}3{ArrowUp}s{ArrowDown}{ArrowDown}End",
  );
  await editorOf(page).getByText("Graça").click();
  await write(page, " top");
  await expectStored(page, "- a2\n- 31b\n\n| Stop | Fares |\n| --- | --- |\n| Graça top | 3 |\n\nEnd");
});

for (const [program, html] of Object.entries(CLIPBOARDS))
  test(`a paste from ${program} keeps its structure`, async ({ page, user: _ }) => {
    await openEditor(page);
    await paste(page, { html, text: "Lisbon" });
    await expectStored(page, `${PASTED}\n\n`);
  });

test("a paste fetches nothing, can be plain, and makes a link of selected words @quick", async ({
  page,
  app,
  user: _,
}) => {
  await openEditor(page);
  const asked = [];
  page.on("request", (request) => asked.push(request.url()));
  const copied = {
    html: '<b style="color: red">Look</b> <img src="https://pictures.example/cat.png" alt="a cat">',
    text: "Look",
  };
  await paste(page, copied);
  await write(page, "{Enter}");
  await paste(page, copied, "Control+Shift+V");
  await write(page, "{Shift+Home}");
  await paste(page, { text: "https://example.com/" });
  await write(page, " and {Control+k}example.org{Tab}this{Enter}.");
  await expectStored(
    page,
    "**Look** [a cat](https://pictures.example/cat.png)\n[Look](https://example.com/) and [this](https://example.org).",
  );
  expect(asked.filter((url) => !url.startsWith(app.url))).toEqual([]);
});

test("an indented sentence is prose with its tag, and a sum reads as typed", async ({ page, user: _ }) => {
  await openEditor(page);
  await write(page, "    Up the hill #walking{Enter}{Enter}80*30*200 cm");
  await expect(editorOf(page)).toContainText("80*30*200 cm");
  const text = await finish(page);
  await expect(text.locator("p")).toHaveText(["Up the hill #walking", "80*30*200 cm"]);
  await expect(text.getByRole("link", { name: "#walking" })).toBeVisible();
});

test("every key after n arrives, however slow the page @quick", async ({ page, user: _ }) => {
  await hydrated(page);
  const { held } = await holdNext(page, "/entries/new*");
  await write(page, "nno key / ");
  await (await held).continue();
  await page.keyboard.type("is lost on the way there", { delay: 25 });
  await expectStored(page, "no key / is lost on the way there");
});

test("Edit opens at the paragraph in view, and Find and a screen reader have the whole text", async ({
  page,
  user: _,
}) => {
  const paragraphs = Array.from(
    { length: 100 },
    (_, at) => `Paragraph ${at} is **here**. ${"Some more words. ".repeat(16)}`,
  );
  await openNew(page, { content: paragraphs.join("\n\n") });
  await hydrated(page);
  await page.getByText("Paragraph 33 ").evaluate((paragraph) => paragraph.scrollIntoView());
  await page.getByRole("link", { name: "Edit", exact: true }).click();
  await expect(editorOf(page).getByText("Paragraph 33 ")).toBeInViewport({ ratio: 1 });
  await expect(editorOf(page).getByText("Paragraph 99 ")).toBeAttached();

  const { nodes } = await (await page.context().newCDPSession(page)).send("Accessibility.getFullAXTree");
  const heard = nodes.find(({ name }) => name?.value === "Content").value.value;
  expect(heard.match(/Paragraph \d+ is here\./g)).toHaveLength(100);
  expect(await page.evaluate(() => window.find("Paragraph 98 is"))).toBe(true);
});

test("a text too long to draw whole has its own Find, and a copy for screen readers", async ({
  page,
  user: _,
}) => {
  await openNew(page, { content: `A heron.\n\n${"Some more words.\n\n".repeat(3000)}` }, "/edit");
  await write(page, "{Control+f}heron{Enter}");
  await expect(editorOf(page).getByText("heron")).toBeInViewport();
  await expect(page.getByRole("region", { name: "The whole text" }).locator("p")).toHaveCount(3001);
});

test("on a phone a long title wraps, and the buttons stay above the keyboard", async ({ page, user: _ }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await openEditor(page);
  const title = page.getByLabel("Title");
  await title.fill("The day that we missed the last ferry to the island and walked");
  expect(
    await title.evaluate((field) => [
      field.scrollWidth - field.clientWidth,
      field.scrollHeight - field.clientHeight < 4,
      field.clientHeight > 90,
    ]),
  ).toEqual([0, true, true]);
  // No keyboard can be opened here, so the viewport says that one is.
  await page.evaluate(() => {
    Object.defineProperty(visualViewport, "height", { value: 440 });
    visualViewport.dispatchEvent(new Event("resize"));
  });
  const { y, height } = await page.getByRole("button", { name: "Save" }).boundingBox();
  expect(y + height).toBeLessThanOrEqual(440);
});

test("an input method, right-to-left text, undo and a merge work with the marks hidden", async ({
  page,
  user: _,
}) => {
  const id = await openNew(page, { content: "First **line**.\n\n- " }, "/edit");
  const input = await page.context().newCDPSession(page);
  async function compose(...steps) {
    for (const text of steps)
      await input.send("Input.imeSetComposition", {
        text,
        selectionStart: text.length,
        selectionEnd: text.length,
      });
    await input.send("Input.insertText", { text: steps.at(-1) });
  }
  await compose("k", "きょ", "今日");
  await write(page, "{Control+b}");
  await compose("h", "はれ", "晴れ。");
  await write(page, "{Control+b}");
  await compose("そ", "そして");
  await write(page, "{Enter}שלום {Control+b}עולם{Control+b} טוב");
  const written = "First **line**.\n\n- 今日**晴れ。**そして\n- שלום **עולם** טוב";
  await expectStored(page, written);
  await expect(editorOf(page).locator(".cm-line").last()).toHaveCSS("direction", "rtl");

  await expectStatus(page, "Saved");
  const { version } = await read(page, `/entries/${id}`);
  await api(page, "PATCH", `/entries/${id}`, { version, content: `# From *afar*\n\n${written}` });
  await expect(editorOf(page).getByText("afar", { exact: true })).toHaveCSS("font-style", "italic");
  await write(page, "{Shift+Home}{Control+i}{Control+z}{End}!");
  await expectStored(page, `# From *afar*\n\n${written}!`);
});

test("opening and saving changes no byte, and a setting shows the bare Markdown", async ({
  page,
  user: _,
}) => {
  const content =
    "Title\r\n===\r\n\r\n*  __odd__ \\* &amp;  \r\n\t3) x\n\na|b\n-|-\n\n[r]: https://example.com\n\n\n";
  await openNew(page, { content }, "/edit");
  await write(page, "{Control+Home}{ArrowDown}{ArrowDown}{ArrowDown}{End}");
  await page.getByLabel("Title").fill("Kept");
  await finish(page);
  await expectStored(page, content);

  const address = page.url();
  await page.goto("/users/settings");
  await page.getByLabel("Editor").selectOption("Shows the bare Markdown");
  await submit(page, {}, "Save preferences");
  await expect(page.getByRole("status")).toBeVisible();
  await page.goto(`${address}/edit`);
  await expectText(page, content.replaceAll("\r", ""));
});

test("[[ finds another entry and links to it, which then lists this one @quick", async ({
  page,
  user: _,
}) => {
  const target = await create(page, "/entries", { title: "Herons [grey]", content: "By the weir." });
  await create(page, "/entries", { title: "Other" });
  await openEditor(page);
  await write(page, "As on [[weir");
  await expect(page.getByRole("listbox", { name: "Completions" }).getByRole("option")).toHaveText([/Herons/]);
  await write(page, "{Enter} again");
  await (await finish(page)).getByRole("link", { name: "Herons [grey]" }).click();
  await expect(page).toHaveURL(`/entries/${target.id}`);
  await expect(page.getByRole("region", { name: "Linked from" }).getByRole("link")).toHaveText(
    "As on Herons [grey] again",
  );
});

test("the key for underlining, which Markdown lacks, takes nothing away", async ({ page, user: _ }) => {
  await openEditor(page);
  await write(page, "It was {Control+u}really{Control+u} steep");
  await expectText(page, "It was really steep");
});
