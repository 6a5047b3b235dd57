import { epubOf } from "@/tests/support/epub";
import iconv from "iconv-lite";
import { expect, test } from "./support/fixtures";
import { api, create, hydrated, read, submit } from "./support/steps";

const PHONE = { viewport: { width: 360, height: 640 }, hasTouch: true };
const paragraphs = (name) =>
  Array.from(
    { length: 14 },
    (_, at) => `<p>${name} ${at}: ${"the tide came in and went out. ".repeat(5)}</p>`,
  ).join("");
const CHAPTERS = [
  `<h1>Ebb</h1><p>Low <i>water</i><a epub:type="noteref" href="4.xhtml#n">1</a> at dawn.</p>${paragraphs("Ebb")}`,
  `<h1>Flood</h1><p>A <i>high</i> one.</p>${paragraphs("Flood")}`,
  `<h1>Calm</h1>${paragraphs("Calm")}`,
  '<h1>Endnotes</h1><aside id="n"><p>Lower than ever.</p></aside>',
];

const link = (page, name) => page.getByRole("link", { name, exact: true });
const chapter = (page, name) => page.getByRole("heading", { name, exact: true });
const bookmarkOf = (page, id) => expect.poll(async () => (await read(page, `/books/${id}`)).readingPage);

async function open(page, chapters = CHAPTERS) {
  const { id } = await create(page, "/books", { title: "Tides" });
  await api(page, "PUT", `/books/${id}/content`, await epubOf(chapters));
  await page.goto(`/books/${id}`);
  return id;
}

for (const javaScriptEnabled of [true, false])
  test.describe(`with JavaScript ${javaScriptEnabled ? "on" : "off"}`, () => {
    test.use({ javaScriptEnabled });

    test("a note opens in place, and only reading on moves the bookmark", async ({ page, user: _ }) => {
      const id = await open(page);
      if (javaScriptEnabled) await hydrated(page);
      await page.getByRole("button", { name: "[1]" }).click();
      await expect(page.getByRole("note")).toContainText("Lower than ever.");
      await page.keyboard.press("Escape");
      await link(page, "Next").click();
      await expect(chapter(page, "Flood")).toBeVisible();
      await bookmarkOf(page, id).toBe(2);

      await api(page, "PUT", `/books/${id}/bookmark`, { page: 3 });
      await page.reload();
      await expect(chapter(page, "Flood")).toBeVisible();
      await expect(link(page, "Go to my bookmark, on page 3")).toBeVisible();
      await link(page, "Previous").click();
      await expect(chapter(page, "Ebb")).toBeVisible();
      await link(page, "Next").click();
      await expect(chapter(page, "Flood")).toBeVisible();
      await link(page, "Contents").click();
      await link(page, "Endnotes 4").click();
      await expect(page.getByRole("article")).toContainText("Lower than ever.");
      await link(page, "Go to my bookmark, on page 3").click();
      await expect(chapter(page, "Calm")).toBeVisible();
    });
  });

test("the next page is already there", async ({ page, user: _ }) => {
  const fetched = page.waitForResponse(/page=2/);
  await open(page);
  await fetched;
  await page.route(/page=2/, () => undefined);
  await page.keyboard.press("ArrowRight");
  await expect(chapter(page, "Flood")).toBeVisible();
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("a tap turns the page, the bars fold away, and the book reopens at the same paragraph", async ({
    page,
    user: _,
  }) => {
    const id = await open(page);
    await hydrated(page);
    await page.getByText("Ebb 6:").scrollIntoViewIfNeeded();
    await page.touchscreen.tap(325, 400);
    await expect(chapter(page, "Flood")).toBeInViewport();
    await expect(link(page, "Next")).not.toBeInViewport();
    await expect(link(page, "Calendar")).not.toBeInViewport();
    await page.touchscreen.tap(180, 300);
    await expect(link(page, "Next")).toBeInViewport();

    const paragraph = page.getByText("Flood 6:");
    await paragraph.evaluate((element) => element.scrollIntoView());
    await expect.poll(async () => (await read(page, `/books/${id}`)).readingOffset).toBeGreaterThan(500);
    await page.goto(`/books/${id}`);
    await expect(paragraph).toBeInViewport();
    await expect(chapter(page, "Flood")).not.toBeInViewport();
  });
});

test("the type that is chosen stays", async ({ page, user: _ }) => {
  await open(page);
  await hydrated(page);
  const size = () =>
    page.getByRole("article").evaluate((article) => parseFloat(getComputedStyle(article).fontSize));
  const before = await size();
  await page.getByRole("button", { name: "Type" }).click();
  await page.getByLabel("largest").check();
  await expect.poll(size).toBeCloseTo(1.4 * before);
  await page.reload();
  expect(await size()).toBeCloseTo(1.4 * before);
});

test("a passage that is kept stays marked, takes a note, and is found by search", async ({
  page,
  user: _,
}) => {
  const fetched = page.waitForResponse(/page=2/);
  await open(page);
  await fetched;
  await page.keyboard.press("ArrowRight");
  await page.locator("article em", { hasText: "high" }).selectText();
  await submit(page, {}, "Keep");
  await expect(page.locator("article mark")).toHaveText("high");
  await page.getByText("Add a note").click();
  await submit(page, { Note: "Spring ebb" }, "Save note");
  await expect(page.getByRole("paragraph").filter({ hasText: "Spring ebb" })).toBeVisible();
  await page.goto("/search?q=spring");
  await page.locator("main a[href*=highlight]").first().click();
  await expect(page.locator("#highlight")).toHaveText("high");
});

test("an EPUB runs nothing and fetches nothing but its own pictures", async ({ page, user: _, baseURL }) => {
  const asked = [];
  page.on("request", (request) => asked.push(request.url()));
  const run = "document.body.dataset.ran = 1";
  await open(page, [
    `<script>${run}</script><link rel="stylesheet" href="${baseURL}/planted.css"/><p onclick="${run}" style="background: url(/planted.png)">Mud <a href="javascript:${run}">here</a></p>
     <img src="${baseURL}/planted.png" onerror="${run}"/><img src="../../../planted.png"/><iframe src="/planted"></iframe><svg onload="${run}"/><img src="gull.png" alt="A gull"/>`,
  ]);
  await hydrated(page);
  await page.getByText("Mud here").click();
  await expect
    .poll(() => page.getByAltText("A gull").evaluate((image) => image.naturalWidth))
    .toBeGreaterThan(0);
  expect(await page.evaluate(() => document.body.dataset.ran)).toBeUndefined();
  expect(asked.filter((url) => url.includes("planted"))).toEqual([]);
  await expect(page.locator("article :is(a, iframe, svg, script)")).toHaveCount(0);
});

test("a text whose encoding is uncertain is shown each way, and read as chosen", async ({
  page,
  user: _,
}) => {
  const words = "Утром шёл дождь, и мы сидели дома.";
  await page.goto("/books/new");
  await hydrated(page);
  await page
    .getByLabel("File")
    .setInputFiles({ name: "Rain.txt", mimeType: "text/plain", buffer: iconv.encode(words, "windows-1251") });
  await submit(page, {}, "Save");
  await page.getByLabel(new RegExp(words)).check();
  await submit(page, {}, "Save");
  await expect(page.getByRole("article")).toHaveText(words);
});

test("a search's snippet does not repeat its chapter's heading", async ({ page, user: _ }) => {
  const id = await open(page);
  await page.goto(`/books/${id}/search?q=dawn`);
  await expect(page.locator("main li small")).toContainText("Ebb");
  await expect(page.locator("main li p")).toHaveText(/^Low water/);
});
