import {
  createBook,
  getBookPicture,
  getFullText,
  listBooks,
  listChapters,
  readBookOriginal,
  readPage,
  updateBook,
} from "@/domain/books";
import { readBookFile } from "@/domain/books/file-formats";
import { pageTextOf } from "@/domain/books/typesetting/page-text";
import fc from "fast-check";
import iconv from "iconv-lite";
import { buffer } from "node:stream/consumers";
import { expect, test } from "vitest";
import { someone, valueOf } from "../support/accounts";
import { sql, useDatabase } from "../support/database";
import { epubOf, xhtml } from "../support/epub";
import { exported, importFile } from "../support/imports";
import { picture } from "../support/pictures";

useDatabase();

async function pagesOf(bodies, more?) {
  return valueOf(await readBookFile(await epubOf(bodies, more))).pages.map(({ blocks }) => {
    const page = pageTextOf(blocks);
    return {
      ...page,
      marks: page.emphases.map(({ start, end, ...mark }) => ({
        words: page.text.slice(start, end),
        ...mark,
      })),
    };
  });
}

test("emphasis is kept however it is written, and an asterisk is only that", async () => {
  const body =
    '<p>A <i>wet <b>grey</b>\n day</i>, *so* <span class="x it">they</span> <span style="font-weight: bold">said</span>.</p>';
  const [page] = await pagesOf(body, {
    "book/a.css": "p { margin: 0 } /* slant */ span.it, h1 .x { font-style: italic }",
  });
  expect(page.text).toBe("A wet grey day, *so* they said.");
  expect(page.marks.map(({ style, words }) => `${style} ${words}`)).toEqual([
    "em wet grey day",
    "strong grey",
    "em they",
    "strong said",
  ]);
});

test("verse, lists, tables, ruby, direction and pictures are kept", async () => {
  const [{ blocks, marks, text }] = await pagesOf(`
    <blockquote><p>Over the bar<br/>It comes</p></blockquote>
    <ol start="4"><li><p>Ebb</p><ul><li>Mud</li></ul></li></ol>
    <table><tr><td><p>High</p></td><td/><td>4 m</td></tr></table>
    <p><ruby>海<rp>(</rp><rt>うみ</rt><rp>)</rp></ruby>へ</p>
    <div dir="rtl"><p>ים <img src="gull.png" alt="A gull"/></p></div>`);
  expect(blocks).toMatchObject([
    { kind: "lines", inset: true },
    { kind: "item", item: { depth: 0, number: 4 } },
    { kind: "item", item: { depth: 1, number: undefined } },
    { kind: "row", cells: [0, 4, 4] },
    { kind: "prose" },
    { kind: "prose", dir: "rtl" },
    { kind: "picture", picture: { number: 1, alt: "A gull" } },
  ]);
  expect(text).toContain("High 4 m\n\n海へ");
  expect(marks).toEqual([{ style: "ruby", words: "海", reading: "うみ" }]);
});

test("a verse keeps its indents, and an item's second paragraph stays off the margin", async () => {
  const [{ blocks, text }] = await pagesOf(`
    <p>&#160;&#160;Over the bar<br/>
      &#160;&#160;It comes<br/> And goes</p>
    <ul><li><p>Ebb</p><p>Then mud</p></li></ul><p>Flood</p>`);
  expect(text).toContain("Over the bar\n\u00a0\u00a0It comes\nAnd goes");
  expect(blocks.map(({ kind, inset }) => [kind, Boolean(inset)])).toEqual([
    ["lines", false],
    ["item", false],
    ["prose", true],
    ["prose", false],
  ]);
});

test("a note is tied to its mark, and a link to its paragraph", async () => {
  const [first, notes] = await pagesOf([
    '<h1>Ebb</h1><p id="back">Mud<a epub:type="noteref" href="2.xhtml#a">1</a> and sand<sup><a href="2.xhtml#b">2</a></sup>, <a href="2.xhtml#b">see</a>.</p>',
    '<h1>Notes</h1><ol><li id="a"><p>Grey.</p><p>Deep. <a epub:type="backlink" href="1.xhtml#back">↩</a></p></li></ol><p><a id="b" href="1.xhtml#back">2</a> Gold.</p>',
  ]);
  expect(first.marks.filter(({ style }) => style === "link")).toEqual([
    {
      style: "link",
      words: "[1]",
      note: "Grey.\n\nDeep.",
      to: { page: 2, offset: notes.text.indexOf("Grey") },
    },
    { style: "link", words: "[2]", note: "2 Gold.", to: { page: 2, offset: notes.text.indexOf("2 Gold") } },
    { style: "link", words: "see", to: { page: 2, offset: notes.text.indexOf("2 Gold") } },
  ]);
  expect(notes.marks).toEqual([{ style: "link", words: "2", to: { page: 1, offset: 5 } }]);
});

test("scripts, remote pictures and paths that climb out leave nothing behind", async () => {
  const framed = `<svg><script>a()</script><image xlink:href="data:image/png;base64,${(await picture().png().toBuffer()).toString("base64")}"/></svg>`;
  const [{ blocks, marks, text }] = await pagesOf(
    `<p onclick="a()">Mud <a href="javascript:a()">here</a> <a href="../../../etc/hosts">there</a> <a href="https://example.com/a b">away</a></p>
     <script>a()</script><img src="https://example.com/a.png"/><img src="../../../../etc/hosts"/><img src="drawn.svg"/><img src="framed.svg"/>`,
    { "book/drawn.svg": '<svg><image href="../../../etc/hosts"/></svg>', "book/framed.svg": framed },
  );
  expect(text.trim()).toBe("Mud here there away");
  expect(marks).toEqual([{ style: "link", words: "away", url: "https://example.com/a%20b" }]);
  expect(blocks.map(({ kind }) => kind)).toEqual(["prose", "picture"]);
});

test("cut into pages anywhere, each word keeps its style", async () => {
  const runs = fc.array(fc.tuple(fc.constantFrom("i", "b", "span"), fc.integer({ min: 1, max: 400 })), {
    minLength: 1,
    maxLength: 12,
  });
  const property = fc.asyncProperty(runs, async (given) => {
    const pages = await pagesOf(
      `<p>${given.map(([tag, count]) => `<${tag}> ${`${tag}-word `.repeat(count)}</${tag}>`).join("")}</p>`,
    );
    for (const [tag, style] of [
      ["i", "em"],
      ["b", "strong"],
    ]) {
      const count = given.reduce((sum, run) => sum + (run[0] === tag ? run[1] : 0), 0);
      const marked = pages.flatMap(({ marks }) =>
        marks.flatMap((mark) => (mark.style === style ? mark.words.split(" ") : [])),
      );
      expect(marked).toEqual(Array(count).fill(`${tag}-word`));
    }
  });
  await fc.assert(property, { numRuns: 30 });
});

test("a chapter with a number and a title has them once, apart from the front matter", async () => {
  const scope = await someone();
  const bytes = await epubOf(
    [
      '<section epub:type="halftitlepage"><h2>Tides</h2></section>',
      '<hgroup><h2>I</h2><p epub:type="title">Ebb</p></hgroup><p>Mud.</p>',
    ],
    { "book/nav.xhtml": xhtml('<nav><a href="1.xhtml">Tides</a><a href="2.xhtml">I: Ebb</a></nav>') },
  );
  const { id } = valueOf(await createBook(scope, { title: "Tides" }, { bytes }));
  expect(await listChapters(scope, id)).toEqual([
    { title: "Tides", page: 1 },
    { title: "I: Ebb", page: 2 },
  ]);
  expect((await readPage(scope, id, 2)).text).toBe("I: Ebb\n\nMud.");
});

test("the file, its pictures and its cover are one user's, outlast an archive, and go with the text", async () => {
  const [scope, other] = [await someone(), await someone()];
  const bytes = await epubOf('<p>A <i>gull</i></p><img src="gull.png"/>');
  const book = valueOf(await createBook(scope, {}, { bytes, name: "Gulls.epub" }));
  expect(book).toMatchObject({ fileName: "Gulls.epub", coverUrl: `/api/v1/books/${book.id}/pictures/0` });
  expect(await getBookPicture(other, book.id, 1)).toBeUndefined();
  expect(await buffer(readBookOriginal(other, book.id))).toHaveLength(0);

  expect(await importFile(other, await exported(scope, {}))).toMatchObject({ books: 1, warnings: [] });
  const [copy] = valueOf(await listBooks(other, {})).items;
  expect(await buffer(readBookOriginal(other, copy.id))).toEqual(bytes);
  expect(await readPage(other, copy.id, 1)).toEqual(await readPage(scope, book.id, 1));
  expect([
    (await getBookPicture(other, copy.id, 0)).type,
    (await getBookPicture(other, copy.id, 1)).type,
  ]).toEqual(["image/webp", "image/png"]);

  expect(
    valueOf(await updateBook(scope, book.id, { content: { fullText: await getFullText(scope, book.id) } }))
      .fileName,
  ).toBe("Gulls.epub");
  expect(valueOf(await updateBook(scope, book.id, { content: { fullText: "Typed." } }))).toMatchObject({
    fileName: null,
    coverUrl: null,
  });
  expect(
    await sql(
      "select from book_pictures where book_id = $1 union all select from book_file_chunks where book_id = $1",
      [book.id],
    ),
  ).toEqual([]);
});

test.each([
  [
    "windows-1251",
    "Утром шёл дождь, и мы долго сидели дома у окна. Потом стало светло, и все пошли на реку. ",
  ],
  ["koi8-r", "Утром шёл дождь, и мы долго сидели дома у окна. Потом стало светло, и все пошли на реку. "],
  [
    "windows-1250",
    "Ráno pršelo, a tak jsme seděli doma a poslouchali, jak se přes střechu žene vítr. Potom jsme šli k řece. ",
  ],
  ["big5", "清晨的霧還沒有散，遠處傳來鐘聲，我們在門口等了很久。這是一個很好的地方。"],
  ["euc-kr", "아침부터 비가 내렸다. 우산이 없어서 역까지 뛰어갔다. "],
])("a long text in %s is read, and of a short one the readings are shown", async (encoding, sentence) => {
  expect(valueOf(await readBookFile(iconv.encode(sentence.repeat(40), encoding))).text).toBe(
    sentence.repeat(40),
  );
  const short = iconv.encode(sentence.repeat(3), encoding);
  expect((await readBookFile(short)).fields.encoding).toContainEqual(
    expect.stringContaining(`${encoding}: ${sentence.slice(0, 20)}`),
  );

  const [scope, other] = [await someone(), await someone()];
  valueOf(await createBook(scope, { encoding }, { bytes: short, name: "Rain.txt" }));
  await importFile(other, await exported(scope, {}));
  const [copy] = valueOf(await listBooks(other, {})).items;
  expect([await getFullText(other, copy.id), await buffer(readBookOriginal(other, copy.id))]).toEqual([
    sentence.repeat(3),
    short,
  ]);
});
