import { collect } from "@/core/formats/files/bytes";
import { everyItem } from "@/core/input/paging";
import { digest } from "@/domain/access/digest";
import { updatePreferences } from "@/domain/accounts";
import { scopeForJob } from "@/domain/accounts/job-scope";
import { createBook, getFullText, listBooks } from "@/domain/books";
import { createEntry, listEntries, listTrash, listVersions, trashEntry } from "@/domain/entries";
import { exportDiary } from "@/domain/exports";
import { openFile } from "@/domain/files/storage";
import { createJournal, listJournals } from "@/domain/journals";
import { addPhoto, getPhotoFile } from "@/domain/photos";
import { createTemplate, listTemplates } from "@/domain/templates";
import fc from "fast-check";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { someone, valueOf } from "../support/accounts";
import { sql, useDatabase } from "../support/database";
import { change, write } from "../support/entries";
import { addFile } from "../support/files";
import { entriesOf, exported, importFile, readDiary } from "../support/imports";
import { sound } from "../support/media";
import { picture, sidewaysPicture } from "../support/pictures";
import { unzip, zipOf } from "../support/zip";

useDatabase();

const PICTURES = [await picture().png().toBuffer(), await sidewaysPicture()];

const awkward = [
  "---\n",
  "\r\n",
  "\n\n",
  "  ",
  "# ",
  "#tag ",
  "null",
  "true",
  "1.0",
  ": ",
  '"',
  "\\.",
  "../",
  "\ufeff",
  "\u2028",
  "\x85",
  "旅",
  "🌧",
  "word",
  "##double",
  "https://shop.example.test/books/0b5d2a52-5f0e-4c53-9d0a-3f6f1c2b7e11",
  "/entries/0b5d2a52-5f0e-4c53-9d0a-3f6f1c2b7e11",
  "../../photos/0b5d2a52-5f0e-4c53-9d0a-3f6f1c2b7e11.png",
];
const text = fc.oneof(
  fc.array(fc.constantFrom(...awkward), { maxLength: 8 }).map((parts) => parts.join("")),
  fc.string({ unit: "binary" }),
);
const diaries = fc.record({
  journals: fc.array(text, { maxLength: 2 }),
  books: fc.array(
    fc.record({ title: text, author: text, tags: fc.array(text, { maxLength: 2 }), fullText: text }),
    { maxLength: 2 },
  ),
  entries: fc.array(
    fc.record({
      title: text,
      content: text,
      date: fc.constantFrom("0001-01-01", "1660-01-01", "2024-02-29", "2024-03-10", "9999-12-31"),
      time: fc.constantFrom("00:00", "02:30", "23:59"),
      timeZone: fc.constantFrom("UTC", "America/New_York", "Pacific/Kiritimati"),
      tags: fc.array(text, { maxLength: 3 }),
      mood: fc.option(text),
      starred: fc.boolean(),
      journal: fc.nat(2),
      photo: fc.constantFrom(undefined, undefined, "in text", "attached"),
      file: fc.constantFrom(undefined, undefined, "Voice memo.wav", "plan.docx", "no ending"),
      place: fc.constantFrom(null, { name: "Pier, Oban" }, { latitude: -0.5, longitude: 180 }),
      caption: fc.constantFrom("", "Grandma at the lake", "a \\[b\\] *c* $&"),
      link: fc.constantFrom(undefined, "books", "entries"),
      versions: fc.constantFrom(0, 0, 1, 25),
    }),
    { maxLength: 6 },
  ),
});

async function diaryOf({ journals, books, entries }) {
  const scope = await someone("UTC", 4);
  for (const name of journals) await createJournal(scope, { name });
  const latest = {};
  for (const { fullText, ...book } of books)
    latest.books = (await createBook(scope, { ...book, content: { fullText } })).value?.id ?? latest.books;
  const ids = (await listJournals(scope)).map(({ id }) => id);
  for (const [index, { journal, photo, file, caption, link, versions, ...entry }] of entries.entries()) {
    if (latest[link]) entry.content += ` [there](/${link}/${latest[link]})`;
    if (file)
      entry.content += `\n\n[${caption || file}](${(await addFile(scope, file, file.endsWith("wav") ? sound(index + 1) : Buffer.from(file + index))).url})`;
    if (photo === "in text")
      entry.content += `\n\n![${caption}](${valueOf(await addPhoto(scope, PICTURES[index % 2])).url})`;
    const { value } = await createEntry(scope, { ...entry, journalId: ids[journal] });
    if (value && photo === "attached") await addPhoto(scope, PICTURES[index % 2], value.entry.id);
    if (value) await giveHistory((latest.entries = value.entry.id), versions);
  }
  return scope;
}

function giveHistory(entryId, versions) {
  return sql(
    `insert into entry_versions (user_id, entry_id, version, title, content, saved_at)
     select user_id, id, -number, title, number || ' ' || content, now() - number * interval '1 hour'
     from entries, generate_series(1, $2) as number where id = $1`,
    [entryId, versions],
  );
}

/** Ids are new in another account, but for the one that is nobody's. */
const withoutIds = (value) =>
  JSON.parse(JSON.stringify(value).replace(/(?!0b5d2a52)[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g, "ID"));

async function historyOf(scope, id) {
  const versions = [];
  for await (const { title, content, savedAt } of everyItem((cursor) => listVersions(scope, id, { cursor })))
    versions.push([title, content, savedAt]);
  return versions;
}

async function contentsOf(scope) {
  const original = async ({ id }) =>
    digest(valueOf(await getPhotoFile(scope, id, { size: "original" })).bytes).toString("hex");
  const entries = await Promise.all(
    (await entriesOf(scope)).map(async (entry) => ({
      ...entry,
      version: undefined,
      sitting: undefined,
      photos: await Promise.all(entry.photos.map(original)),
      files: await Promise.all(
        entry.attachments.map(async (file) => String(await collect(openFile(scope, file).all()))),
      ),
      history: await historyOf(scope, entry.id),
    })),
  );
  const books = await Promise.all(
    valueOf(await listBooks(scope, {})).items.map(async (book) => ({
      ...book,
      updatedAt: undefined,
      text: await getFullText(scope, book.id),
    })),
  );
  return withoutIds({
    entries,
    books,
    journals: await listJournals(scope),
    templates: await listTemplates(scope),
  });
}

const IN_DAY_ONE = "title date time timeZone journal tags mood starred photos place attachments files".split(
  " ",
);

const comesBackTheSame = fc.asyncProperty(diaries, async (diary) => {
  const [scope, fromArchive, fromDayOne] = [await diaryOf(diary), await someone(), await someone()];
  const [before, archive, dayOne] = [
    await contentsOf(scope),
    await exported(scope, {}),
    await exported(scope, { format: "dayone" }),
  ];

  expect(await importFile(fromArchive, archive)).toMatchObject({ status: "done", warnings: [] });
  const linked = (await entriesOf(fromArchive)).flatMap(({ content }) => [
    ...content.matchAll(/\[there\]\(\/(\w+)\/(.{36})/g),
  ]);
  for (const [, table, id] of linked)
    expect(await sql(`select user_id from ${table} where id = $1`, [id])).toEqual([
      { user_id: fromArchive.userId },
    ]);
  expect(await contentsOf(fromArchive)).toEqual(before);

  // Day One has no attached photos, so those move to the end of the text.
  if (before.entries.length === 0)
    return void expect(await importFile(fromDayOne, dayOne)).toMatchObject({ status: "failed" });
  expect(await importFile(fromDayOne, dayOne)).toMatchObject({ status: "done", warnings: [] });
  const core = ({ entries }) =>
    entries.map((entry) => [
      entry.content.replace(/(\n\n)?!\[\]\(\S+ID\)$/, ""),
      ...IN_DAY_ONE.map((field) => entry[field]),
    ]);
  expect(core(await contentsOf(fromDayOne))).toEqual(core(before));

  for (const file of [archive, dayOne])
    expect(await importFile(scope, file)).toMatchObject({ imported: 0, books: 0, warnings: [] });
});

// A diary takes a second or two, so all twenty in one test would come near its time limit.
test.for([0, 5, 10, 15])(
  "any diary comes back the same from its archive and its Day One export, from run %i",
  (first) => fc.assert(comesBackTheSame, { path: String(first), numRuns: 5 }),
);

test("a book's tag keeps a sign that is part of its name", () => {
  const books = [{ title: "Tides", author: "", tags: ["##double"], fullText: "" }];
  return fc.assert(comesBackTheSame, { examples: [[{ journals: [], books, entries: [] }]], numRuns: 1 });
});

/** A diary with one of everything that the property does not make. */
async function richDiary() {
  const scope = await someone();
  valueOf(await updatePreferences(scope, { theme: "dark", dayEndsAt: 3 }));
  valueOf(await createJournal(scope, { name: "Travel", color: "teal", isDefault: true }));
  valueOf(await createTemplate(scope, { name: "Evening", content: "## Thanks" }));
  const book = valueOf(await createBook(scope, { title: "A/B", content: { fullText: "Once." } }));
  const { url } = valueOf(await addPhoto(scope, PICTURES[0]));
  const memo = await addFile(scope, "memo.wav", sound(1));
  const entry = await write(scope, {
    title: "Walk",
    content: `First ![](${url}) [memo](${memo.url})`,
    date: "2024-05-01",
  });
  await change(scope, entry, { content: `See [the book](/books/${book.id})`, sitting: "later" });
  await trashEntry(scope, (await write(scope, "Binned")).id);
  await importFile(
    scope,
    await zipOf({
      "2020-01-01.md": "---\nplace: Pier\nwind: high\n---\n[hear](<it's (1).m4a>)",
      "it's (1).m4a": "sound",
    }),
  );
  return scopeForJob(scope.userId);
}

test("the archive also holds settings, templates, history, attachments and the trash, and nothing of another's", async () => {
  const [scope, heir] = [await richDiary(), await someone()];
  await write(await someone(), "A stranger's secret");
  const archive = await exported(scope, {});
  expect(Object.values(await unzip(archive)).join()).not.toContain("secret");
  expect(await importFile(heir, archive)).toMatchObject({
    imported: 3,
    photos: 1,
    attachments: 2,
    books: 1,
    warnings: [],
  });
  expect(await contentsOf(heir)).toEqual(await contentsOf(scope));
  expect(await scopeForJob(heir.userId)).toMatchObject({ theme: "dark", dayEndsAt: 3 });
  expect(valueOf(await listTrash(heir, {})).items).toMatchObject([{ excerpt: "Binned" }]);
  const [book] = valueOf(await listBooks(heir, {})).items;
  expect(valueOf(await listEntries(heir, { book: book.id })).items).toMatchObject([{ title: "Walk" }]);
});

test("an archive of version 1 opens whole, and one from a later release is refused", async () => {
  const scope = await someone();
  const released = readFileSync("tests/fixtures/archive-v1.zip");
  expect(await importFile(scope, released)).toMatchObject({
    imported: 3,
    photos: 1,
    attachments: 1,
    books: 1,
    warnings: [],
  });
  expect(await contentsOf(scope)).toMatchObject({
    entries: [
      { place: { name: "Pier" }, details: { wind: "high" }, files: ["sound"] },
      {
        title: "Walk",
        date: "2024-05-01",
        journal: "Travel",
        history: [["Walk", "First ![](/api/v1/photos/ID)", expect.any(String)]],
      },
    ],
    books: [{ text: "Once." }],
    templates: [{ name: "Evening" }],
  });

  const later = await zipOf({ "commonplace.json": '{ "format": "commonplace-archive", "version": 2 }' });
  expect((await importFile(scope, later)).error).toContain("later release");
});

test("an entry with 2,000 versions, a signed tag, a caption and others' links comes back as it was", async () => {
  const [scope, heir] = [await richDiary(), await someone()];
  const [
    {
      attachments: [file],
    },
  ] = await entriesOf(scope);
  const { url } = valueOf(await addPhoto(scope, PICTURES[1]));
  const content = `![Grandma at the lake](${url}) ${url}next https://shop.example.test/books/0b5d2a52-5f0e-4c53-9d0a-3f6f1c2b7e11`;
  const entry = await write(scope, { content, tags: ["##double"] });
  expect(entry.tags).toEqual(["#double"]);
  await giveHistory(entry.id, 2000);
  await change(scope, (await entriesOf(scope))[0], { content: `Hear ${file.url}. Or [this](${file.url})` });

  expect(await importFile(heir, await exported(scope, {}))).toMatchObject({ warnings: [] });
  expect(await contentsOf(heir)).toEqual(await contentsOf(scope));
  const { entries } = await readDiary(await exported(scope, { format: "dayone" }));
  expect(entries.at(-1)).toMatchObject({
    tags: ["#double"],
    text: expect.stringMatching(/^!\[Grandma at the lake\]\(URL\)/),
  });
  expect(entries[0].text).toContain("Or [this](URL)");
});

test.each(["archive", "dayone", "epub"])(
  "the %s export is of one moment, though its owner redates, edits and deletes",
  async (format) => {
    const scope = await someone();
    await write(scope, "Seed");
    // Too much to wait in any buffer, so the export is still under way after its first bytes.
    await sql(`
    insert into entries (user_id, journal_id, title, content, excerpt, date, time, time_zone)
    select user_id, journal_id, '', 'Day' || n || 'x ' || (select string_agg(md5(n || ' ' || m), ' ') from generate_series(1, 300) as m),
      '', date '2020-01-01' + n, time, time_zone
    from entries, generate_series(1, 250) as n`);
    const reader = valueOf(await exportDiary(scope, { format })).body.getReader();
    const chunks = [(await reader.read()).value];
    await sql(
      "update entries set date = date '2021-01-01' - (date - date '2020-01-01'), content = 'Changed ' || content",
    );
    await sql("delete from entries where content like '%Day25_x%'");
    for (let next; !(next = await reader.read()).done;) chunks.push(next.value);

    const all = Object.values(await unzip(Buffer.concat(chunks))).join();
    expect(all).not.toContain("Changed");
    expect(all.match(/Day\d+x/g)).toEqual(Array.from({ length: 250 }, (_, index) => `Day${index + 1}x`));
    await expect
      .poll(() =>
        sql(
          "select from pg_stat_activity where datname = current_database() and state = 'idle in transaction'",
        ),
      )
      .toEqual([]);
  },
);
