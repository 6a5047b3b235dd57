import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { collect } from "@/core/formats/files/bytes";
import { digest } from "@/domain/access/digest";
import { updatePreferences } from "@/domain/accounts";
import { scopeForJob } from "@/domain/accounts/job-scope";
import { createBook, getFullText, listBooks } from "@/domain/books";
import { createEntry, listEntries, listTrash, listVersions, trashEntry } from "@/domain/entries";
import { openFile } from "@/domain/files/storage";
import { createJournal, listJournals } from "@/domain/journals";
import { addPhoto, getPhotoFile } from "@/domain/photos";
import { createTemplate, listTemplates } from "@/domain/templates";
import { someone, valueOf } from "../support/accounts";
import { useDatabase } from "../support/database";
import { change, write } from "../support/entries";
import { entriesOf, exported, importFile } from "../support/imports";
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
    }),
    { maxLength: 6 },
  ),
});

async function diaryOf({ journals, books, entries }) {
  const scope = await someone("UTC", 4);
  for (const name of journals) await createJournal(scope, { name });
  for (const { fullText, ...book } of books) await createBook(scope, { ...book, content: { fullText } });
  const ids = (await listJournals(scope)).map(({ id }) => id);
  for (const [index, { journal, photo, ...entry }] of entries.entries()) {
    if (photo === "in text")
      entry.content += `\n\n![](${valueOf(await addPhoto(scope, PICTURES[index % 2])).url})`;
    const { value } = await createEntry(scope, { ...entry, journalId: ids[journal] });
    if (value && photo === "attached") await addPhoto(scope, PICTURES[index % 2], value.entry.id);
  }
  return scope;
}

const withoutIds = (value) =>
  JSON.parse(JSON.stringify(value).replace(/[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g, "ID"));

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
      history: valueOf(await listVersions(scope, entry.id, {})).items.map(({ title, content, savedAt }) => [
        title,
        content,
        savedAt,
      ]),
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

test("any diary comes back the same from its archive, and from its Day One export", async () => {
  const property = fc.asyncProperty(diaries, async (diary) => {
    const [scope, fromArchive, fromDayOne] = [await diaryOf(diary), await someone(), await someone()];
    const [before, archive, dayOne] = [
      await contentsOf(scope),
      await exported(scope, {}),
      await exported(scope, { format: "dayone" }),
    ];

    expect(await importFile(fromArchive, archive)).toMatchObject({ status: "done", warnings: [] });
    expect(await contentsOf(fromArchive)).toEqual(before);

    // Day One has no attached photos, so those move to the end of the text.
    expect(await importFile(fromDayOne, dayOne)).toMatchObject({ status: "done", warnings: [] });
    const core = ({ entries }) =>
      entries.map(({ title, content, date, time, timeZone, journal, tags, mood, starred, photos }) => [
        title,
        content.replace(/(\n\n)?!\[\]\(\S+ID\)$/, ""),
        date,
        time,
        timeZone,
        journal,
        tags,
        mood,
        starred,
        photos,
      ]);
    expect(core(await contentsOf(fromDayOne))).toEqual(core(before));

    for (const file of [archive, dayOne])
      expect(await importFile(scope, file)).toMatchObject({ imported: 0, books: 0, warnings: [] });
  });
  await fc.assert(property, { numRuns: 12 });
});

/** A diary with one of everything that the property does not make. */
async function richDiary() {
  const scope = await someone();
  valueOf(await updatePreferences(scope, { theme: "dark", dayEndsAt: 3 }));
  valueOf(await createJournal(scope, { name: "Travel", color: "teal", isDefault: true }));
  valueOf(await createTemplate(scope, { name: "Evening", content: "## Thanks" }));
  const book = valueOf(await createBook(scope, { title: "A/B", content: { fullText: "Once." } }));
  const { url } = valueOf(await addPhoto(scope, PICTURES[0]));
  const entry = await write(scope, { title: "Walk", content: `First ![](${url})`, date: "2024-05-01" });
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
    attachments: 1,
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
