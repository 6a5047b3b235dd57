import { renderMarkdown } from "@/core/markdown/render";
import { withScope } from "@/db/transaction";
import * as library from "@/domain/books";
import { createEntry, deleteLabel, getEntry, listEntries, renameLabel, updateEntry } from "@/domain/entries";
import { quotationOf } from "@/domain/highlights";
import { getLabel, listLabels } from "@/domain/labels";
import { sql as query } from "drizzle-orm";
import { beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { someone, valueOf } from "../support/accounts";
import { sql, useDatabase } from "../support/database";
import { EPUB, zipOf } from "../support/epub";

useDatabase();

const BOOK = {
  title: "Tides",
  author: "A Keeper",
  tags: ["sea", "notes"],
  content: { fullText: "# Ebb\n\nLow.\n\n# Flood\n\nHigh." },
};
const TABLES = ["books", "book_contents", "book_pages", "book_tags", "authors", "tags", "quotations"];

let scope;
beforeEach(async () => {
  scope = await someone();
});

const add = async (changes = {}, upload?) =>
  valueOf(await library.createBook(scope, { ...BOOK, ...changes }, upload));
const titles = async (filter, asker = scope) =>
  valueOf(await library.listBooks(asker, filter)).items.map(({ title }) => title);
const labels = async (kind, asker = scope) => valueOf(await listLabels(asker, kind, {})).items;
const counts = async () =>
  (await sql(`select ${TABLES.map((name) => `(select count(*)::int from ${name}) as ${name}`)}`))[0];

describe("a book and its content", () => {
  test("are created together, and updated together in the same row", async () => {
    const book = await add();
    expect(book).toMatchObject({
      title: "Tides",
      author: "A Keeper",
      tags: ["notes", "sea"],
      pageCount: 2,
      chapterCount: 2,
    });
    const [{ id }] = await sql("select id from book_contents");

    const changes = { title: "Neaps", author: null, tags: ["SEA"], content: { fullText: "New\r\ntext\0" } };
    expect(valueOf(await library.updateBook(scope, book.id, changes))).toMatchObject({
      title: "Neaps",
      author: null,
      tags: ["sea"],
      pageCount: 1,
    });
    expect(await sql("select id, full_text from book_contents")).toEqual([{ id, full_text: "New\ntext" }]);
  });

  test("the content can come later, and go again", async () => {
    const { id } = await add({ content: undefined });
    expect(await library.getFullText(scope, id)).toBe("");
    await library.updateBook(scope, id, { content: BOOK.content });
    expect(await library.getFullText(scope, id)).toBe(BOOK.content.fullText);
    await library.updateBook(scope, id, { content: null });
    expect(await counts()).toMatchObject({ books: 1, book_contents: 0, book_pages: 0 });
  });

  test("a new title rewrites no text, even if the same text comes with it", async () => {
    const { id } = await add();
    const rowVersions = () =>
      sql("select xmin::text from book_contents union all select xmin::text from book_pages");
    const before = await rowVersions();
    expect(valueOf(await library.updateBook(scope, id, { title: "One" }))).toMatchObject({
      author: "A Keeper",
      tags: ["notes", "sea"],
    });
    valueOf(await library.updateBook(scope, id, { title: "Two", content: BOOK.content }));
    expect(await rowVersions()).toEqual(before);
  });

  test("the database refuses a second content, and one with no book", async () => {
    const { id } = await add();
    const insert = (bookId) =>
      sql("insert into book_contents (user_id, book_id, full_text) values ($1, $2, 'x')", [
        scope.userId,
        bookId,
      ]);
    await expect(insert(id)).rejects.toMatchObject({ constraint: "book_contents_one_per_book" });
    await expect(insert(null)).rejects.toMatchObject({ column: "book_id" });
  });

  test("a content that fails takes its book, author and tags back with it", async () => {
    const book = await add();
    const before = await counts();
    await sql("alter table book_contents add constraint failing check (full_text <> 'Fails')");
    onTestFinished(() => sql("alter table book_contents drop constraint failing"));

    const failing = { title: "Other", author: "Other", tags: ["other"], content: { fullText: "Fails" } };
    await expect(library.createBook(scope, failing)).rejects.toThrow("failing");
    await expect(library.updateBook(scope, book.id, failing)).rejects.toThrow("failing");
    expect(await counts()).toEqual(before);
    expect(await library.getBook(scope, book.id)).toEqual(book);
  });

  test("deleting a book deletes its content, and deleting a user deletes everything", async () => {
    valueOf(await library.deleteBook(scope, (await add()).id));
    expect(await counts()).toMatchObject({
      books: 0,
      book_contents: 0,
      book_pages: 0,
      book_tags: 0,
      authors: 1,
      tags: 2,
    });
    await createEntry(scope, { content: `/books/${(await add()).id}` });
    await sql("delete from users");
    expect(Object.values(await counts())).toEqual(TABLES.map(() => 0));
  });

  test.each([
    [{ title: " " }, undefined, { title: ["can't be blank"] }],
    [{ tags: ["x".repeat(301)] }, undefined, { tags: ["should be at most 300 characters"] }],
    [{ title: "New" }, { bytes: Buffer.from("%PDF-1.4") }, { file: ["is a PDF, not text"] }],
    [{}, { bytes: Buffer.alloc(0) }, { file: ["has no text in it"] }],
    [{}, { bytes: Buffer.alloc(50 * 2 ** 20 + 1, "a") }, { file: ["should be at most 50 MB"] }],
  ])("bad change %# is refused by name, and the old book stays", async (changes, upload, fields) => {
    const book = await add();
    expect((await library.updateBook(scope, book.id, changes, upload)).fields).toEqual(fields);
    expect(await library.getBook(scope, book.id)).toEqual(book);
    expect(await library.getFullText(scope, book.id)).toBe(BOOK.content.fullText);
  });

  test("a file fills in a blank title or author, and replaces neither", async () => {
    const epub = { bytes: await zipOf(EPUB), name: "file.epub" };
    expect(await add({ title: "", author: "" }, epub)).toMatchObject({
      title: "Tides & Weather",
      author: "A Lighthouse Keeper",
    });
    expect(await add({}, epub)).toMatchObject({ title: "Tides", author: "A Keeper", chapterCount: 3 });
    expect(await add({ title: "" }, { bytes: Buffer.from("Text"), name: "My notes.txt" })).toMatchObject({
      title: "My notes",
    });
  });
});

describe("the shelf", () => {
  test("is searched by title and author, filtered, and paged", async () => {
    await add();
    await add({ title: "Café Stories", author: "Ünknown", tags: ["Sea, town"] });
    expect(await titles({ q: "CAFE unk" })).toEqual(["Café Stories"]);
    expect(await titles({ q: "keeper" })).toEqual(["Tides"]);
    expect(await titles({ q: "%" })).toEqual([]);
    expect(await titles({ tag: "SEA" })).toEqual(["Café Stories", "Tides"]);
    expect(await titles({ tag: "sea", author: "a keeper" })).toEqual(["Tides"]);
    expect(
      await titles({ cursor: valueOf(await library.listBooks(scope, { limit: 1 })).nextCursor }),
    ).toEqual(["Tides"]);
  });

  test("remembers the place when asked to, and keeps it inside a shorter text", async () => {
    const { id } = await add();
    valueOf(await library.moveBookmark(scope, id, { page: 2 }));
    valueOf(await library.moveBookmark(scope, id, { page: 1, offset: 9, from: 1 }));
    await library.readPage(scope, id, 1);
    expect((await library.getBook(scope, id)).readingPage).toBe(2);
    expect(valueOf(await library.updateBook(scope, id, { content: { fullText: "Short" } })).readingPage).toBe(
      1,
    );
  });
});

describe.each([
  ["authors", { author: "Renamed" }, { author: null }],
  ["tags", { tags: ["Renamed"] }, { tags: [] }],
])("%s", (kind, renamed, without) => {
  test("are shared by books, renamed for all of them, and deleted without them", async () => {
    const [book] = await Promise.all([
      add({ author: "Same", tags: ["Same"] }),
      add({ author: "same", tags: ["same"] }),
    ]);
    await add({ author: "Taken", tags: ["Taken"] });
    const [label, taken] = await labels(kind);
    expect([label.bookCount, taken.bookCount]).toEqual([2, 1]);

    expect((await renameLabel(scope, kind, label.id, { name: "TAKEN" })).fields).toEqual({
      name: ["has already been taken"],
    });
    expect((await renameLabel(scope, kind, label.id, { name: " " })).fields).toEqual({
      name: ["can't be blank"],
    });
    valueOf(await renameLabel(scope, kind, label.id, { name: "Renamed" }));
    expect(await library.getBook(scope, book.id)).toMatchObject(renamed);
    valueOf(await deleteLabel(scope, kind, label.id));
    expect(await library.getBook(scope, book.id)).toMatchObject(without);
  });
});

describe("quoting", () => {
  test("a passage stays plain text, the book lists the entry, and the entry outlives the book", async () => {
    const book = await add({
      title: "A [b]",
      content: { fullText: "Before. 1. <b> & [x](y) \\`z\\` ~~w~~ after" },
    });
    const content = await quotationOf(scope, { book: book.id, page: "1", from: "8", to: "33" });
    expect(renderMarkdown(content)).toContain(">1. &lt;b&gt; &amp; [x](y) `z` ~~w~~</p>");
    expect(renderMarkdown(content)).toContain(`href="/books/${book.id}?page=1&amp;peek=1">A [b], page 1<`);

    const quoting = async () =>
      valueOf(await listEntries(scope, { book: book.id })).items.map(({ id }) => id);
    const { entry } = valueOf(await createEntry(scope, { content }));
    expect(await quoting()).toEqual([entry.id]);
    await updateEntry(scope, entry.id, { version: 1, content: "No link" });
    expect(await quoting()).toEqual([]);
    await updateEntry(scope, entry.id, { version: 2, content });
    await library.deleteBook(scope, book.id);
    expect((await getEntry(scope, entry.id)).content).toBe(content);
  });
});

describe.each(["enable", "disable"])("another user, with row-level security set to %s", (state) => {
  const setSecurity = (to) =>
    sql(TABLES.map((name) => `alter table ${name} ${to} row level security`).join(";"));
  let book, other;
  beforeEach(async () => {
    await setSecurity(state);
    [book, other] = [await add(), await someone()];
    return () => setSecurity("enable");
  });

  test("reaches no book, content, page or passage", async () => {
    const missing = { kind: "missing" };
    expect(await titles({}, other)).toEqual([]);
    expect(await library.getBook(other, book.id)).toBeUndefined();
    expect(await library.getFullText(other, book.id)).toBeUndefined();
    expect(await library.readPage(other, book.id, 2)).toBeUndefined();
    expect(await library.moveBookmark(other, book.id, { page: 2 })).toEqual(missing);
    expect(await library.listChapters(other, book.id)).toEqual([]);
    expect(await quotationOf(other, { book: book.id, page: 1 })).toBeUndefined();
    expect(await library.searchBook(other, book.id, { q: "low" })).toEqual(missing);
    expect(valueOf(await library.searchLibrary(other, { q: "low" })).items).toEqual([]);
    expect(await library.updateBook(other, book.id, { title: "Mine", content: null })).toEqual(missing);
    expect(await library.deleteBook(other, book.id)).toEqual(missing);
    expect(await library.getBook(scope, book.id)).toEqual(book);
  });

  test("gets nothing from the search function that looks past the policy", async () => {
    const call = query`select * from matching_pages('low', 'low', 9, 9, 0, 'infinity', ${book.id})`;
    expect((await withScope(scope, (tx) => tx.execute(call))).rowCount).toBe(1);
    expect((await withScope(other, (tx) => tx.execute(call))).rowCount).toBe(0);
  });

  test.each(["authors", "tags"])("reaches none of the %s", async (kind) => {
    const [{ id }] = await labels(kind);
    expect(await labels(kind, other)).toEqual([]);
    expect(await getLabel(other, kind, id)).toBeUndefined();
    expect((await renameLabel(other, kind, id, { name: "Mine" })).kind).toBe("missing");
    expect((await deleteLabel(other, kind, id)).kind).toBe("missing");
    expect(await library.getBook(scope, book.id)).toEqual(book);
  });

  test("cannot attach the author, a tag or the book, by input or by SQL", async () => {
    const [[author], [tag]] = [await labels("authors"), await labels("tags")];
    const own = valueOf(
      await library.createBook(other, {
        ...BOOK,
        authorId: author.id,
        tagIds: [tag.id],
        userId: scope.userId,
      }),
    );
    await createEntry(other, { content: `/books/${book.id}` });
    expect(await counts()).toMatchObject({ authors: 2, tags: 4, quotations: 0 });
    expect([await labels("authors"), await labels("tags")].flat().map(({ bookCount }) => bookCount)).toEqual([
      1, 1, 1,
    ]);

    for (const statement of [
      query`update books set author_id = ${author.id} where id = ${own.id}`,
      query`insert into book_tags values (${other.userId}, ${own.id}, ${tag.id})`,
    ]) {
      await expect(withScope(other, (tx) => tx.execute(statement))).rejects.toThrow("23503");
    }
  });
});
