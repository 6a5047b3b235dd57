import { sameBookAmong } from "@/core/library/same-book";
import { createBook, listBooks, updateBook } from "@/domain/books";
import { changeNote, createHighlight, listHighlights } from "@/domain/highlights";
import { undoImport } from "@/domain/imports";
import { beforeEach, expect, test } from "vitest";
import { someone, valueOf } from "../support/accounts";
import { sql, useDatabase } from "../support/database";
import { exported, importFile } from "../support/imports";
import { readFile } from "../support/reading";
import { READINGS } from "../support/readings";

useDatabase();

const TEXT = { fullText: "# Ebb\n\nLow.\n\n# Flood\n\nThe sea came in, over\nthe bar. Then it left." };
const fileFrom = (app) => READINGS.find(({ format }) => format === app).text;

let scope;
beforeEach(async () => {
  scope = await someone("Europe/Berlin");
});
const shelf = async (asker = scope) => valueOf(await listBooks(asker, {})).items;
const kept = async (asker = scope) => valueOf(await listHighlights(asker, {})).items;

test("each comes in once, as no entry, and undoing takes it all away", async () => {
  for (const { format, text, books } of READINGS) {
    const highlights = books.flatMap((book) => book.highlights ?? []).length;
    const first = await importFile(scope, text);
    expect(first).toMatchObject({ status: "done", format, imported: 0, books: books.length, highlights });
    expect(await importFile(scope, text), format).toMatchObject({ status: "done", books: 0, highlights: 0 });
    valueOf(await undoImport(scope, first.id));
    const tables = ["entries", "books", "highlights", "authors", "tags"];
    expect(await sql(tables.map((name) => `select from ${name}`).join(" union all ")), format).toEqual([]);
  }
});

test("all of them together make each book and highlight once, and an archive keeps them", async () => {
  const { id } = valueOf(await createBook(scope, { title: "Tides", rating: 2, content: TEXT }));
  for (const { text } of READINGS) await importFile(scope, text);
  valueOf(await createHighlight(scope, id, { text: "Low.", note: "Mine" }));

  expect((await shelf()).map(({ title }) => title).sort()).toEqual(["Dunes", "Marsh", "Tides"]);
  expect((await shelf()).find((book) => book.id === id)).toMatchObject({
    rating: 2,
    status: "read",
    finishedOn: "2021-07-14",
  });
  expect((await kept()).map(({ text, page }) => [text, page]).sort()).toEqual([
    ["", null],
    ["Low.", 1],
    ["Sand moves.", null],
    ["The sea came in, over the bar.", 2],
    ["Then it left.", 2],
  ]);

  const [archive, other] = [await exported(scope, {}), await someone()];
  expect(await importFile(other, archive)).toMatchObject({ books: 3, highlights: 5, warnings: [] });
  const contents = async (asker) => ({
    books: (await shelf(asker))
      .map((book) => ({ ...book, id: "", updatedAt: "" }))
      .sort((a, b) => a.title.localeCompare(b.title)),
    highlights: (await kept(asker))
      .map(({ book, ...one }) => ({ ...one, title: book.title }))
      .sort((a, b) => a.id.localeCompare(b.id)),
  });
  expect(await contents(other)).toEqual(await contents(scope));
  for (const asker of [scope, other])
    expect(await importFile(asker, archive)).toMatchObject({ books: 0, highlights: 0 });
});

test("a highlight finds its place when the text arrives later", async () => {
  await importFile(scope, fileFrom("KOReader"));
  const [before] = await kept();
  expect(before).toMatchObject({ page: null, date: "2021-07-14", createdAt: new Date("2021-07-14T16:45Z") });
  valueOf(await updateBook(scope, before.book.id, { content: TEXT }));
  expect(await kept()).toEqual([{ ...before, page: 2, order: expect.anything() }]);
});

test("undoing keeps a highlight whose note was changed, with its book", async () => {
  const { id } = await importFile(scope, fileFrom("Readwise"));
  const one = (await kept()).find(({ note }) => note);
  valueOf(await changeNote(scope, one.book.id, one.id, { note: "Mine now" }));
  valueOf(await undoImport(scope, id));
  expect(await kept()).toMatchObject([{ id: one.id, note: "Mine now" }]);
  expect(await shelf()).toMatchObject([{ title: "Tides" }]);
});

test("a later file from a Kindle brings a highlight its note and its longer form, under any name of the book", async () => {
  const clipping = (heading, facts, words) =>
    `${heading}\n- Your ${facts} | Added on 14 July 2021 18:45:00\n\n${words}\n==========\n`;
  const first = clipping("Tides (Keeper, Ann)", "Highlight at location 10-11", "The sea came in");
  const more =
    clipping("Tides (Keeper, Ann)", "Highlight at location 10-12", "The sea came in, over the bar.") +
    clipping("Tides (Keeper, Ann)", "Note at location 12", "Yes");
  const other = clipping("Tides: A Life (Ann Keeper)", "Highlight at location 90-91", "Then it left.");
  valueOf(await createBook(scope, { title: "Tides", content: TEXT }));
  for (const file of [first, first + more + other, first, first + more + other])
    await importFile(scope, file);
  expect(await shelf()).toHaveLength(1);
  expect((await kept()).map(({ text, note, page }) => [text, note, page]).sort()).toEqual([
    ["The sea came in, over the bar.", "Yes", 2],
    ["Then it left.", "", 2],
  ]);
});

test.each(["\u00a0", "\u202f"])(
  "a Kindle’s file with no-break spaces reads as the clean one: %#",
  async (space) => {
    const clean = fileFrom("Kindle");
    const odd = clean.replaceAll("==========", "========== ").replaceAll(" ", space);
    expect(await readFile(odd)).toEqual(await readFile(clean));
  },
);

test("undoing keeps a book to which another import has added", async () => {
  const { id } = await importFile(scope, fileFrom("KOReader"));
  await importFile(scope, fileFrom("StoryGraph"));
  valueOf(await undoImport(scope, id));
  expect(await shelf()).toContainEqual(expect.objectContaining({ title: "Tides", review: "Wet." }));
});

test("another user’s book of the same name is left alone", async () => {
  const other = await someone();
  valueOf(await createBook(other, { title: "Tides" }));
  expect(await importFile(scope, fileFrom("StoryGraph"))).toMatchObject({ books: 2 });
  expect(await shelf(other)).toMatchObject([{ status: null, rating: null }]);
});

test.each([
  ["- Your Highlight at location 40-42 | Added on Wednesday, 14 July 2021 18:45:00", "Your Note"],
  [
    "- Ihre Markierung auf Seite 3 | bei Position 40-42 | Hinzugefügt am Mittwoch, 14. Juli 2021 18:45:00",
    "Ihre Notiz",
  ],
  ["- Markierung Pos. 40-2 | Hinzugefügt am Mittwoch, 14. Juli 2021 18.45 Uhr GMT+07:29", "Notiz"],
  [
    "- Votre surlignement sur la page 3 | emplacement 40-42 | Ajouté le mercredi 14 juillet 2021 à 18:45:00",
    "Votre note",
  ],
  ["- Tu subrayado en la posición 40-42 | Añadido el miércoles, 14 de julio de 2021 18:45:00", "Tu nota"],
  [
    "- La tua evidenziazione alla posizione 40-42 | Aggiunto in data mercoledì 14 luglio 2021 18:45:00",
    "La tua nota",
  ],
  [
    "- Seu destaque ou posição 40-42 | Adicionado: quarta-feira, 14 de julho de 2021 18h45min00s GMT-03:00",
    "Sua nota",
  ],
  [
    "- Je highlight op pagina 1 t/m 2 | locatie 40 t/m 42 | Toegevoegd op woensdag 14 juli 2021 18:45:00",
    "Je notitie",
  ],
  ["– Ваш выделенный отрывок в месте 40–42 | Добавлено: среда, 14 июля 2021 г. в 18:45:00", "Ваша заметка"],
  ["- 3ページ|位置No. 40-42のハイライト |作成日: 2021年7月14日水曜日 18:45:00", "メモ"],
  ["- 您在位置 #40-42的标注 | 添加于 2021年7月14日星期三 下午6:45:00", "笔记"],
])("a Kindle’s %s", async (facts, note) => {
  const noted = `- ${note} Pos. 42 |${facts.split("|").at(-1)}`;
  const file = `\ufeffTides (A)\r\n${facts}\r\n\r\nSea\r\n========== \r\nTides (A)\r\n${noted}\r\n\r\nYes\r\n========== \r\n`;
  expect((await readFile(file)).books).toMatchObject([
    { highlights: [{ text: "Sea", note: "Yes", location: 40, when: { date: "2021-07-14", time: "18:45" } }] },
  ]);
});

test.each([
  ["Tides: A Life (Sea Books, #1)", "Keeper, Anaïs", true],
  ["TIDES", "A. Keeper", true],
  ["Tides", "", true],
  ["Tides", "Ben Keeper", false],
  ["Tides: A Death", "Anaïs Keeper", false],
  ["Tides (Sea Books, #2)", "Anaïs Keeper", false],
  ["Tides and Time", "Anaïs Keeper", false],
])("%s by %s is the book on the shelf: %s", (title, author, isSame) => {
  const book = { title: "Tides: a life (Book 1)", author: "Anais Keeper" };
  expect(sameBookAmong({ title, author }, [book])).toBe(isSame ? book : undefined);
});
