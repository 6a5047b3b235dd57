import fc from "fast-check";
import { expect, test } from "vitest";
import { pageTextOf } from "@/domain/books/typesetting/page-text";
import { pagesOf } from "@/domain/books/typesetting/pages";

const PROSE =
  "We left the harbour before it was light and stood out to sea with a fair wind behind us, and by noon the land was no more than a grey line that came and went as the boat rose and fell on the swell, so that nobody aboard could say for certain when he had seen the last of it.";
const VERSE = "The tide goes out,\nthe tide comes in,\n  and leaves the sand\n  where we have been.";
const LONG_VERSE = [
  "Slowly the fishermen carried their nets from the shore to the village",
  "Over the dunes and the marsh where the curlews were calling at evening",
  "Under a sky that was heavy with rain and the promise of thunder",
  "Home to the lamps that were lit in the windows along the old causeway",
].join("\n");

const wrap = (text, width) => text.replace(new RegExp(`(.{1,${width}})( |$)`, "g"), "$1\n").trimEnd();
const blocksIn = (text) => [...pagesOf(text)].flatMap(({ blocks }) => blocks);
const chaptersIn = (text) =>
  [...pagesOf(text)].filter(({ opensChapter }) => opensChapter).map(({ chapter }) => chapter);

test.each([60, 72, 80, 100])("prose wrapped at %i reflows, and verse beside it keeps its lines", (width) => {
  const text = [wrap(PROSE, width), VERSE, LONG_VERSE, wrap(PROSE, width)].join("\n\n");
  expect(blocksIn(text)).toEqual([
    { kind: "prose", text: PROSE },
    { kind: "lines", text: VERSE },
    { kind: "lines", text: LONG_VERSE },
    { kind: "prose", text: PROSE },
  ]);
});

test("paragraphs marked only by an indent, or by a line each, stay apart", () => {
  for (const paragraph of [wrap(`   ${PROSE}`, 70), PROSE]) {
    expect(blocksIn(`${paragraph}\n${paragraph}`).map(({ text }) => text)).toEqual([PROSE, PROSE]);
  }
});

test("Chinese that is wrapped in mid-sentence joins with no space, and its verse stays", () => {
  const prose = "清晨的雾还没有散去我们就离开了港口，顺着风一直往海上走".repeat(4);
  const verse = "潮来沙岸白，\n潮去海天青。";
  expect(blocksIn(`${prose.replace(/.{35}/g, "$&\n")}\n\n${verse}`).map(({ text }) => text)).toEqual([
    prose,
    verse,
  ]);
});

test("chapters are found by their wording, and a list of contents or a sentence is not taken for one", () => {
  const titles = ["CHAPTER I. Out", "Chapter Two", "第三回 归来", "Epilogue"];
  const body = titles.flatMap((title) => [title, "Part one of the plan was simple.", PROSE]);
  expect(chaptersIn([...titles, ...body].join("\n\n"))).toEqual(titles);
  expect(chaptersIn([...titles, "A word first.", ...body].join("\n\n"))).toEqual(titles);
});

test("Markdown gives chapters, quotations, lists and emphasis", () => {
  const text =
    "# Part\n## One\nA *small* **boat**, 2*3*4 and [a link](https://example.com).\n\n> Quoted\n\n- a\n- b\n\n---\n\n## Two\n\nEnd";
  expect(chaptersIn(text)).toEqual(["Part · One", "Two"]);
  const page = pageTextOf([...pagesOf(text)][0].blocks);
  expect(page.text).toBe("Part\n\nOne\n\nA small boat, 2*3*4 and a link.\n\nQuoted\n\n- a\n- b\n\n");
  expect(page.emphases.map(({ start, end, style }) => [page.text.slice(start, end), style])).toEqual([
    ["small", "em"],
    ["boat", "strong"],
  ]);
});

test("no letter is lost, doubled or moved, and every page is whole text of a bounded size", () => {
  const piece = fc.constantFrom(
    "word ",
    "Chapter 1",
    "\n",
    "\n\n",
    "# ",
    "> ",
    "  ",
    "海",
    "🌧",
    "x",
    ". ",
    "- ",
    PROSE,
    wrap(PROSE, 70),
  );
  const texts = fc.array(fc.tuple(piece, fc.constantFrom(1, 1, 1, 3, 40, 900)), { maxLength: 12 });
  const letters = (text) => text.replace(/[^\p{L}\p{N}🌧]/gu, "");
  const property = fc.property(texts, (pieces) => {
    const text = pieces
      .map(([part, times]) => part.repeat(part.length > 20 ? Math.min(times, 40) : times))
      .join("");
    const pages = [...pagesOf(text)].map(({ blocks }) => pageTextOf(blocks).text);
    expect(letters(pages.join(""))).toBe(letters(text));
    for (const page of pages) expect(page.length <= 3300 && page.isWellFormed()).toBe(true);
  });
  fc.assert(property, { numRuns: 300 });
});

test("code is left as it is, and a fence with no end swallows no chapter", () => {
  const text =
    "# One\n\n```c++\n__init__(*a*)\n```\n\n\\# 1 fan, `x` and 这是**重点**吗\n\n~~~\n\n```\n\n# Two\n\nEnd";
  expect(chaptersIn(text)).toEqual(["One", "Two"]);
  expect(pageTextOf([...pagesOf(text)][0].blocks).text).toContain(
    "__init__(*a*)\n\n# 1 fan, x and 这是重点吗",
  );
});

test("a couplet of long lines keeps them", () => {
  const couplet = LONG_VERSE.split("\n").slice(0, 2).join(",\n");
  expect(blocksIn(`${wrap(PROSE, 72)}\n\n${couplet}`)[1]).toEqual({ kind: "lines", text: couplet });
});
