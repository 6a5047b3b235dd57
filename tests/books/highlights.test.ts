import { everyItem } from "@/core/input/paging";
import {
  countFinished,
  hasBooks,
  createBook,
  deleteBook,
  fillInReading,
  listBooks,
  readPage,
  updateBook,
} from "@/domain/books";
import { createEntry } from "@/domain/entries";
import * as kept from "@/domain/highlights";
import { listMarksOnPage } from "@/domain/highlights/marks";
import { Placer } from "@/domain/highlights/placer";
import fc from "fast-check";
import { text as textOf } from "node:stream/consumers";
import { beforeEach, expect, test } from "vitest";
import { someone, valueOf } from "../support/accounts";
import { sql, useDatabase } from "../support/database";

useDatabase();

const FULL_TEXT = "# Ebb\n\nLow water, and “mud *everywhere*”.\n\n# Flood\n\nThe sea came in over the bar.";

let [scope, book] = [];
beforeEach(async () => {
  scope = await someone();
  book = valueOf(
    await createBook(scope, {
      title: "Tides",
      author: "A Keeper",
      tags: ["sea"],
      content: { fullText: FULL_TEXT },
    }),
  );
});

const keep = async (text, note?) => valueOf(await kept.createHighlight(scope, book.id, { text, note }));
const listed = async (filter, asker = scope) =>
  valueOf(await kept.listHighlights(asker, filter)).items.map(({ text }) => text);
const markdown = (filter, asker = scope) => textOf(valueOf(kept.highlightsAsMarkdown(asker, filter)));
async function marked(page) {
  const { text } = await readPage(scope, book.id, page);
  return (await kept.highlightsOnPage(scope, book.id, page)).marks.map(({ start, end }) =>
    text.slice(start, end),
  );
}

test("any passage is found where it stands, wherever the pages end", () => {
  const lengths = fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1, maxLength: 6 });
  const property = fc.property(
    lengths,
    fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 8 }),
    (counts, picks) => {
      const words = counts.flatMap((count, page) =>
        Array.from({ length: count }, (_, at) => ({
          page: page + 1,
          start: 5 * at,
          word: `w${page}${10 + at}`,
        })),
      );
      const passages = picks
        .map((pick) => pick.map((one) => one % words.length).sort((a, b) => a - b))
        .map(([from, to]) => words.slice(from, to + 1));
      const placer = new Placer([
        ...passages.map((passage) => passage.map(({ word }) => word.toUpperCase()).join(",\n")),
        "not there",
      ]);
      for (let number = 1; number <= counts.length; number++)
        placer.addPage(number, words.flatMap(({ page, word }) => (page === number ? word : [])).join(" "));
      expect(placer.places).toEqual([
        ...passages.map((one) => ({
          page: one[0].page,
          start: one[0].start,
          lastPage: one.at(-1).page,
          end: one.at(-1).start + 4,
        })),
        undefined,
      ]);
    },
  );
  fc.assert(property);
});

test("words are marked in the text, and found again in a new one", async () => {
  expect(await keep("“mud everywhere”.", "True")).toMatchObject({ page: 1, note: "True" });
  expect(await keep("Not in it")).toMatchObject({ page: null });
  expect(await marked(1)).toEqual(["“mud everywhere”."]);

  valueOf(
    await updateBook(scope, book.id, {
      content: { fullText: `# Preface\n\nNot in it, before.\n\n${FULL_TEXT}` },
    }),
  );
  expect([await marked(1), await marked(2)]).toEqual([["Not in it"], ["“mud everywhere”."]]);
  valueOf(await updateBook(scope, book.id, { content: null }));
  expect(valueOf(await kept.listHighlights(scope, {})).items).toMatchObject([{ page: null }, { page: null }]);
});

test("a selection is kept once, and joins one from the page before unless a chapter opens", async () => {
  valueOf(
    await updateBook(scope, book.id, { content: { fullText: `# Ebb\n\n${"Mud. ".repeat(800)}\n\n# Flood` } }),
  );
  const select = async (page, from, to) =>
    valueOf(await kept.keepSelection(scope, book.id, { page, from, to }));
  const [first, second] = [
    (await readPage(scope, book.id, 1)).text.length,
    (await readPage(scope, book.id, 2)).text.length,
  ];
  const { id } = await select(1, first - 5, first);
  expect((await select(1, first - 4, first)).id).toBe(id);
  expect(await select(2, 0, 4)).toMatchObject({ id, page: 1, text: "Mud. Mud." });
  expect([await marked(1), await marked(2)]).toEqual([["Mud."], ["Mud."]]);
  await select(2, second - 4, second);
  expect(await select(3, 0, 5)).toMatchObject({ text: "Flood" });
  expect(await kept.keepSelection(scope, book.id, { page: 3, from: 900, to: 950 })).toMatchObject({
    kind: "invalid",
  });
});

test("words that stand twice stay marked where they were, in a new text", async () => {
  const change = async (fullText) => valueOf(await updateBook(scope, book.id, { content: { fullText } }));
  await change("Yes indeed. He asked again. Yes indeed.");
  valueOf(await kept.keepSelection(scope, book.id, { page: 1, from: 28, to: 39 }));
  await change("Yes indeed. She asked again. Yes indeed.");
  expect((await kept.highlightsOnPage(scope, book.id, 1)).marks).toMatchObject([{ start: 29, end: 40 }]);
});

test("a highlight and the entry that quotes it lead to each other", async () => {
  const { id } = await keep("The sea came in");
  const content = await kept.quotationOf(scope, { book: book.id, highlight: id });
  expect(content).toContain(
    `> The sea came in\n>\n> — A Keeper, [Tides, page 2](/books/${book.id}?page=2&peek=1&highlight=${id}`,
  );
  const { entry } = valueOf(await createEntry(scope, { content }));
  await keep("Low water");
  expect(valueOf(await kept.listHighlights(scope, { book: book.id })).items).toMatchObject([
    { quotedIn: [] },
    { quotedIn: [{ id: entry.id }] },
  ]);
});

test("they are listed by book, author, tag, words and day, a page at a time, and as Markdown", async () => {
  const all = ["Low water", "The sea came in", "# Elsewhere"];
  for (const text of all.toReversed()) await keep(text, text === all[0] ? "Très *muddy*" : "");
  await sql("update highlights set date = '2020-02-03' where page = 1");
  for (const [filter, texts] of [
    [{ author: "a keeper", tag: "SEA", book: book.id }, all],
    [{ author: "Nobody" }, []],
    [{ tag: "land" }, []],
    [{ q: "tres mud" }, [all[0]]],
    [{ q: '"water tres"' }, []],
    [{ q: "-water -elsewhere" }, [all[1]]],
    [{ anniversary: "2021-02-03" }, [all[0]]],
    [{ anniversary: "2020-02-03" }, []],
  ])
    expect(await listed(filter), JSON.stringify(filter)).toEqual(texts);

  for (const filter of [{}, { book: book.id }]) {
    const paged = [];
    for await (const { text } of everyItem((cursor) =>
      kept.listHighlights(scope, { ...filter, cursor, limit: 1 }),
    ))
      paged.push(text);
    expect(paged).toEqual(await listed(filter));
  }
  expect(await markdown({ q: "water" })).toBe(
    "# Tides\n\nA Keeper\n\n> Low water\n\nTrès \\*muddy\\*\n\n*Page 1, 2020-02-03*\n\n",
  );
});

test("bad input is refused with its cause, and they go with their book", async () => {
  const refusal = async (input) => (await kept.createHighlight(scope, book.id, input)).fields;
  expect(await refusal({ text: " " })).toEqual({ text: ["can't be blank"] });
  expect(await refusal({ text: "a".repeat(10_001), page: 0 })).toEqual({
    text: [expect.stringMatching(/10,000/)],
    page: [expect.stringMatching(/page/)],
  });
  await keep("Low water");
  valueOf(await deleteBook(scope, book.id));
  expect(await sql("select from highlights")).toEqual([]);
});

test("a book has a status, a rating and a day finished", async () => {
  const reading = { status: "read", rating: 4.5, finishedOn: "2021-07-14", review: "Wet." };
  expect(valueOf(await updateBook(scope, book.id, reading))).toMatchObject(reading);
  expect(valueOf(await updateBook(scope, book.id, { title: "Neaps" }))).toMatchObject(reading);
  const count = async (filter) => valueOf(await listBooks(scope, filter)).items.length;
  expect([await count({ status: "read", finishedIn: "2021" }), await count({ status: "reading" })]).toEqual([
    1, 0,
  ]);
  expect([await countFinished(scope, "2021"), await countFinished(scope, "2022")]).toEqual([1, 0]);
  const { fields } = await updateBook(scope, book.id, { status: "lost", rating: 6, finishedOn: "soon" });
  expect(Object.keys(fields)).toEqual(["status", "rating", "finishedOn"]);
});

test("a page marks all of its highlights, though it lists only the first, and the list goes on from there", async () => {
  for (let count = 0; count < 32; count++) await keep("Low water", String(count));
  await keep("The sea");
  const { marks, listed } = await kept.highlightsOnPage(scope, book.id, 1);
  const rest = valueOf(
    await kept.listHighlights(scope, { book: book.id, onPage: 1, cursor: listed.nextCursor }),
  );
  expect([listed.items.length, rest.items.length]).toEqual([30, 2]);
  expect(marks.map(({ id }) => id).sort()).toEqual(
    [...listed.items, ...rest.items].map(({ id }) => id).sort(),
  );
});

test("another user can neither see nor change any of it", async () => {
  const [other, mine] = [await someone(), await keep("Low water", "Mine")];
  valueOf(await updateBook(scope, book.id, { finishedOn: "2021-07-14" }));
  for (const result of [
    await kept.createHighlight(other, book.id, { text: "Low" }),
    await kept.keepSelection(other, book.id, { page: 1, from: 0, to: 3 }),
    await kept.changeNote(other, book.id, mine.id, { note: "Theirs" }),
    await kept.deleteHighlight(other, book.id, mine.id),
    await fillInReading(other, book.id, { status: "read" }),
  ])
    expect(result).toEqual({ kind: "missing" });
  await kept.addHighlights(
    other,
    book,
    [{ text: "Theirs", note: "", date: "2021-07-14", createdAt: new Date() }],
    crypto.randomUUID(),
  );
  expect([
    ...(await listed({}, other)),
    ...(await listed({ book: book.id }, other)),
    ...(await listMarksOnPage(other, book.id, 1)),
    ...(await kept.highlightsOnPage(other, book.id, 1)).listed.items,
    ...(await kept.listWholeHighlights(other, book.id)),
    ...(await kept.listHighlightedBooks(other)),
  ]).toEqual([]);
  expect(await kept.getHighlight(other, book.id, mine.id)).toBeUndefined();
  expect(await kept.quotationOf(other, { book: book.id, highlight: mine.id })).toBeUndefined();
  expect([await markdown({ book: book.id }, other), await countFinished(other, "2021")]).toEqual(["", 0]);
  expect([await hasBooks(scope), await hasBooks(other)]).toEqual([true, false]);
  expect(await sql("select note from highlights")).toEqual([{ note: "Mine" }]);
});
