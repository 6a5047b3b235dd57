import { sql } from "drizzle-orm";
import fc from "fast-check";
import { beforeEach, expect, test } from "vitest";
import { withScope } from "@/db/transaction";
import { createBook, readPage, searchBook, searchLibrary } from "@/domain/books";
import { someone, valueOf } from "../support/accounts";
import { useDatabase } from "../support/database";

useDatabase();

let scope;
beforeEach(async () => {
  scope = await someone();
});

const add = async (fullText, title = "A book") =>
  valueOf(await createBook(scope, { title, content: { fullText } }));
const search = async (book, q, more = {}) => valueOf(await searchBook(scope, book.id, { q, ...more }));
const marked = ({ snippet, highlights }) => highlights.map(({ start, end }) => snippet.slice(start, end));
const chapters = (...texts) => texts.map((text) => `# Next\n\n${text}`).join("\n\n");
const pagesWith = async (book, q) => (await search(book, q)).items.map(({ page }) => page);

test.each([
  ["Блины", "блины", "Блины"],
  ["un café noir", "cafe", "café"],
  ["un cafe\u0301 noir", "CAFÉ", "café"],
  ["un cafe noir", "cafe\u0301", "cafe"],
  ["你好世界", "世界", "世界"],
  ["你好世界", "好", "好"],
  ["walking home", "walk", "walking"],
  ["I don’t know", "don't", "don’t"],
  ["Straße", "STRASSE", "Straße"],
  ["東京タワーへ行く", "ﾀﾜｰ", "タワー"],
  ["학교에서 만났다", "학교", "학교"],
  ["วันนี้ฝนตกหนัก", "ฝนตก", "ฝนตก"],
  ["كَتَبَ", "كتب", "كَتَبَ"],
  ["a 🌧️ day", "🌧", "🌧️"],
  ["the _white_ whale[12] rose", "white whale rose", "white whale[12] rose"],
])("in %j, the query %j marks %j", async (text, q, found) => {
  expect((await search(await add(text), q)).items.map(marked)).toEqual([[found]]);
});

test.each([
  ["你好世界", "界世"],
  ["がっこう", "かっこう"],
  ["walking", '"walk"'],
  ["sidewalk", "walk"],
])("in %j, the query %j finds nothing", async (text, q) => {
  expect(await pagesWith(await add(text), q)).toEqual([]);
});

test("no text or query is an error, and any text finds itself", async () => {
  const book = await add("100% a & (b)");
  for (const q of ["100%", "a & (", '"', "\\", "':*", "\0", `@${scope.userId}`]) await search(book, q);
  const property = fc.asyncProperty(fc.string({ unit: "binary" }), async (text) => {
    const typed = `word ${text.normalize().replace(/\s/g, " ")}`;
    expect(await pagesWith(await add(typed), typed)).toEqual([1]);
  });
  await fc.assert(property, { numRuns: 60 });
});

test("words in a row come first, and only without any such page are words found apart", async () => {
  const book = await add(chapters("tea in a cup of tin", "a cup of tea", "nothing"));
  expect(await pagesWith(book, "cup of tea")).toEqual([2]);
  expect(await pagesWith(book, "tea cup")).toEqual([1, 2]);
  expect(await pagesWith(book, '"tea cup"')).toEqual([]);
});

test("a phrase is found once, on the page where it starts, across wrapped lines and every page's end", async () => {
  const words = Array.from({ length: 2500 }, (_, index) => `w${index}x`);
  const book = await add(words.join(" ").replace(/(.{60,70}) /g, "$1\n"));
  expect(book.pageCount).toBeGreaterThan(3);

  for (let number = 1; number < book.pageCount; number++) {
    const last = words.indexOf((await readPage(scope, book.id, number)).text.split(/\s/).at(-1));
    const phrase = words.slice(last - 12, last + 13).join(" ");
    expect((await search(book, `"${phrase}"`)).items.map((match) => [match.page, ...marked(match)])).toEqual([
      [number, phrase],
    ]);
    expect(await pagesWith(book, words[last + 1])).toEqual([number + 1]);
    const { text, highlights } = await readPage(scope, book.id, number, { highlight: phrase });
    expect(text.slice(highlights[0].start)).toBe(words.slice(last - 12, last + 1).join(" "));
  }
});

test("a phrase is found on just the pages that have its words in a row", async () => {
  const words = (maxLength) =>
    fc
      .array(fc.constantFrom("an", "and", "ant", "tea", "茶"), { minLength: 1, maxLength })
      .map((all) => all.join(" "));
  const property = fc.asyncProperty(
    words(30),
    fc.array(words(4), { minLength: 1, maxLength: 2 }),
    async (text, phrases) => {
      const found = await pagesWith(await add(text), phrases.map((phrase) => `"${phrase}"`).join(" "));
      expect(found).toEqual(phrases.every((phrase) => ` ${text} `.includes(` ${phrase} `)) ? [1] : []);
    },
  );
  await fc.assert(property, { numRuns: 60 });
});

test("a page's word pairs rule it out, and a page that has none is still searched", async () => {
  const book = await add("a cup of tea");
  const setPairs = (pairs) =>
    withScope(scope, (tx) => tx.execute(sql`update book_pages set word_pairs = ${pairs}`));
  expect(await pagesWith(book, "cup of te")).toEqual([1]);

  await setPairs(sql`0::bit(1024)`);
  expect([await pagesWith(book, '"cup of"'), await pagesWith(book, "cup")]).toEqual([[], [1]]);
  await setPairs(null);
  expect([await pagesWith(book, '"cup of"'), await pagesWith(book, '"of cup"')]).toEqual([[1], []]);
});

test("matches in a book are paged, and keep to the reading that the first page took", async () => {
  const book = await add(chapters("a gull", "a gull", "a gull", "gull, then a rock"));
  const first = await search(book, "a gull", { limit: 2 });
  expect(await search(book, "a gull", { cursor: first.nextCursor })).toMatchObject({
    items: [{ page: 3 }],
    nextCursor: null,
  });
});

test("the library gives a few passages of each matching book, the latest first, and is paged", async () => {
  await add(chapters("gull", "gull", "gull", "gull"), "Oldest");
  for (let count = 0; count < 8; count++) await add("One gull");
  await add("No bird");

  const first = valueOf(await searchLibrary(scope, { q: "gull" }));
  expect(first.items).toMatchObject(Array(8).fill({ matches: [{ page: 1 }], more: false }));
  expect(valueOf(await searchLibrary(scope, { q: "gull", cursor: first.nextCursor }))).toMatchObject({
    items: [{ book: { title: "Oldest" }, matches: [{ page: 1 }, { page: 2 }, { page: 3 }], more: true }],
    nextCursor: null,
  });
});
