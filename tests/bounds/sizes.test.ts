import fc from "fast-check";
import { expect, test } from "vitest";
import { derive } from "@/core/diary/derive";
import { markdownOfHtml } from "@/core/formats/parsing/html";
import { parseJson } from "@/core/input/json";
import { renderEntry, renderMarkdown } from "@/core/markdown/render";
import { passagesOf } from "@/core/search/passages";
import { termLineOf } from "@/core/search/terms";
import { differencesOf } from "@/core/writing/diff";
import { mergeText } from "@/core/writing/merging/merge-text";
import { packText, unpackText } from "@/ui/parts/packed-text";
import { awkwardInputs, habitLog } from "../support/awkward";
import { processInput } from "../support/process-input";

const inputs = awkwardInputs();
const named = async (name, size) => String(await inputs.find((input) => input.name === name).make(size));

test.each(["entry", "book", "import"])(
  "what comes of an awkward %s is at most a fixed multiple of it",
  async (kind) => {
    const SIZE = 3000;
    for (const { use, name, make } of inputs.filter(({ use }) => use === kind)) {
      const bytes = await make(SIZE);
      // An empty table cell is one character, and some twenty of markup.
      expect(await processInput(use, bytes), name).toBeLessThan(25 * Math.max(SIZE, bytes.length));
    }
  },
);

test.each(["tables with short rows", "a long address, referred to often"])(
  "%s: the text is shown plainly and whole, with its photos, and is still searched and tagged",
  async (shape) => {
    const photo = { id: crypto.randomUUID(), width: 1, height: 1 };
    photo.url = `/api/v1/photos/${photo.id}`;
    const content = `${await named(`an entry: ${shape}`, 46_000)}\n\n<b>Heron</b> #birds ![](${photo.url})`;
    const html = renderEntry({ content, photos: [photo], attachments: [] });
    expect(html).toContain(content.replaceAll("<", "&lt;").replaceAll(">", "&gt;"));
    expect(html.match(/<img /g)).toHaveLength(1);
    expect(derive({ title: "", content, mood: null, pickedTags: [] })).toMatchObject({
      words: expect.stringContaining(" heron "),
      tags: [{ name: "birds" }],
    });
  },
);

test("long lists and tables such as people write are within the bounds", () => {
  expect(renderMarkdown(habitLog(5000)).match(/<li[ >]/g)).toHaveLength(15_000);
  expect(
    renderMarkdown(`| a | b | c |\n|-|-|-|\n${"| 1 | | x |\n".repeat(3000)}`).match(/<tr>/g),
  ).toHaveLength(3001);
});

test("a long table and a long list from HTML keep every row and its number", () => {
  const table = markdownOfHtml(
    `<table>${"<tr><td>a</td><td>b</td></tr>".repeat(2000)}</table>`,
    () => undefined,
  );
  expect(table).toBe(`| a | b |\n| --- | --- |${"\n| a | b |".repeat(1999)}`);
  expect(
    markdownOfHtml(`<ol>${"<li>a</li>".repeat(5000)}</ol>`, () => undefined)
      .split("\n")
      .at(-1),
  ).toBe("5000. a");
  expect(markdownOfHtml(`${"<div>".repeat(5000)}Deep<p>down</p>`, () => undefined)).toBe("Deepdown");
});

test("a habit log that is edited at both ends merges with no overlap, from one side or from both", () => {
  const log = habitLog(1095);
  expect(mergeText(log, `Top\n${log}`, `${log}End`)).toEqual({ text: `Top\n${log}End`, overlaps: [] });
  const half = log.length - habitLog(500).length;
  const withMiddle = (text, at) => `${text.slice(0, at)}Middle\n${text.slice(at)}`;
  expect(mergeText(log, `Top\n${log}End`, withMiddle(log, half))).toEqual({
    text: `Top\n${withMiddle(log, half)}End`,
    overlaps: [],
  });
});

test("texts that are too unlike to merge quickly are both kept", () => {
  // The same lines in three orders.
  const lines = (step) =>
    Array.from({ length: 3001 }, (_, index) => `Line ${((index + 1) * step) % 3002}.`).join("\n");
  const { text, overlaps } = mergeText(lines(1), lines(7), lines(11));
  expect(text).toBe(`${lines(11)}\n${lines(7)}`);
  expect(overlaps).toHaveLength(1);
});

const text = fc
  .array(fc.constantFrom("word ", "雪", "🌧", "\n", ". ".repeat(200), "é", "[1]", "x".repeat(120)), {
    maxLength: 60,
    size: "max",
  })
  .map((parts) => parts.join(""));

test("differences always add up to both texts", () => {
  fc.assert(
    fc.property(text, text, text, (shared, one, other) => {
      const parts = differencesOf(shared + one + shared, shared + other + shared, 20);
      const without = (kind) => parts.map((part) => (part.kind === kind ? "" : part.text)).join("");
      expect([without("added"), without("removed")]).toEqual([
        shared + one + shared,
        shared + other + shared,
      ]);
    }),
  );
});

test("passages are short, and together are the text and its terms", () => {
  fc.assert(
    fc.property(text, (whole) => {
      const { words, passages } = passagesOf(whole);
      expect([passages.texts.join(""), words]).toEqual([whole, termLineOf(whole)]);
      expect(passages.starts.at(-1)).toBe(Array.from(words).length + 1);
      for (const passage of passages.texts) expect(passage.isWellFormed() && passage.length < 700).toBe(true);
    }),
  );
});

test("JSON is read as it is, whatever its texts hold, unless it has too many values", () => {
  const parsed = (value) => parseJson(Buffer.from(JSON.stringify(value)));
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'",[{\\:é'), minLength: 1 }), (unit) => {
      const content = unit.repeat(11_000);
      expect(parsed({ content, [unit]: [1] }).value.content === content).toBe(true);
    }),
    { numRuns: 30 },
  );
  expect(parsed({ title: "a", tags: Array(500_000).fill("a") }).fields).toEqual({
    tags: [expect.stringContaining("too many")],
  });
  expect(parseJson(Buffer.from("[".repeat(100_000))).fields).toEqual({
    body: [expect.stringContaining("too many")],
  });
});

test("a text that is mostly HTML's signs is packed with few of them, and comes back the same", () => {
  fc.assert(
    fc.property(fc.string({ unit: "grapheme" }), fc.string(), (start, unit) => {
      const whole = `\ufeff${start}${`<${unit}&>`.repeat(12_000)}`;
      const packed = packText(whole);
      expect(packed.text.replace(/[^<>&]/g, "").length).toBeLessThan(whole.length / 10);
      expect(unpackText(packed) === whole).toBe(true);
    }),
    { numRuns: 30 },
  );
});
