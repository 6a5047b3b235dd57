import { previewOf } from "@/core/diary/preview";
import { createBook, searchLibrary } from "@/domain/books";
import {
  changeEntries,
  listEntries,
  renameLabel,
  restoreEntry,
  trashEntry,
  wordsNear,
} from "@/domain/entries";
import { createJournal } from "@/domain/journals";
import { addPhoto } from "@/domain/photos";
import fc from "fast-check";
import { expect, test } from "vitest";
import { someone, valueOf } from "../support/accounts";
import { sql, useDatabase } from "../support/database";
import { change, titlesOf, write } from "../support/entries";
import { picture } from "../support/pictures";

useDatabase();

/** Newer entries with no words, so that what is looked for can only be found through the index. */
const bury = ({ userId }, count = 700) =>
  sql(
    `insert into entries (user_id, journal_id, title, content, excerpt, date, time, time_zone, word_count)
     select user_id, id, '', '', '', '9000-01-01', '12:00', 'UTC', 0
     from journals, generate_series(1, $2::int) where user_id = $1`,
    [userId, count],
  );

test.each([
  ["Блины", "блины", "Блины"],
  ["caf\u00e9", "CAFE\u0301", "caf\u00e9"],
  ["cafe\u0301", "cafe", "cafe\u0301"],
  ["cafe\u0301", "CAF\u00c9", "cafe\u0301"],
  ["你好世界", "世界", "世界"],
  ["你好世界", "好", "好"],
  ["今日は東京へ行きました", "東京", "東京"],
  ["학교에서 공부했다", "학교", "학교"],
  ["วันนี้อากาศดีมาก", "อากาศ", "อากาศ"],
  ["I was walking", "walk", "walking"],
  ["I don’t", "don't", "don’t"],
  ["a **bold** move", '"bold move"', "bold move"],
])("%s is found by %s, among the latest and far back", async (content, q, marked) => {
  const scope = await someone();
  await write(scope, { title: "Found", content });
  await write(scope, { title: "Other", content: "界世 nothing" });
  const [{ match }] = valueOf(await listEntries(scope, { q })).items;
  expect(match.highlights.map(({ start, end }) => match.snippet.slice(start, end))).toEqual([marked]);
  await bury(scope);
  expect(await titlesOf(scope, { q })).toEqual(["Found"]);
});

test("no query is an error", async () => {
  const scope = await someone();
  await write(scope, { title: "Sure", content: "100% sure" });
  expect(await titlesOf(scope, { q: "100%" })).toEqual(["Sure"]);
  for (const q of ["a & (", '"', "\\", "-", '-"', "\0x", "\ud800", "':*|!"])
    expect(await titlesOf(scope, { q }), q).toEqual([]);
});

test("words, phrases and exclusions agree with a plain reading of texts and tags, page by page", async () => {
  const words = ["rain", "rainbow", "sun", "cold"];
  const line = (maxLength) =>
    fc.array(fc.constantFrom(...words), { minLength: 1, maxLength }).map((some) => some.join(" "));
  const texts = fc.sample(fc.tuple(line(4), fc.uniqueArray(line(2), { maxLength: 2 })), 25);
  const scope = await someone();
  for (const [index, [content, tags]] of texts.entries())
    await write(scope, { title: String(index), content, tags, date: `${2000 - index}-01-01` });
  await bury(scope);

  const part = fc.tuple(fc.boolean(), fc.array(fc.constantFrom(...words), { minLength: 1, maxLength: 2 }));
  const property = fc.asyncProperty(fc.array(part, { minLength: 1, maxLength: 3 }), async (parts) => {
    const q = parts.map(([not, [a, b]]) => (not ? "-" : "") + (b ? `"${a} ${b}"` : a)).join(" ");
    const holds = (text) =>
      parts.every(
        ([not, terms]) =>
          not !== ` ${text.flat().join("  ")} `.includes(` ${terms.join(" ")}${not || terms[1] ? " " : ""}`),
      );
    const seen = [];
    for (let cursor; cursor !== null;) {
      const page = valueOf(await listEntries(scope, { q, cursor, limit: 7 }));
      seen.push(...page.items.map(({ title }) => Number(title)));
      cursor = page.nextCursor;
    }
    expect(seen).toEqual(texts.flatMap((text, index) => (holds(text) ? [index] : [])));
  });
  await fc.assert(property, { numRuns: 40 });
});

test("the whole of the longest entry is searched, though no two of its words are alike", async () => {
  const scope = await someone();
  const filler = Array.from({ length: 205_000 }, (_, index) => index.toString(36)).join(" ");
  await write(scope, { title: "Long", content: `aardvarks ${filler} the very last zebras` });
  await bury(scope);
  expect(await titlesOf(scope, { q: 'aardvarks "very last zebras"' })).toEqual(["Long"]);
  expect(await titlesOf(scope, { q: "aardvarks -zebras" })).toEqual([]);
  expect(previewOf(valueOf(await listEntries(scope, { q: "zebras" })).items[0]).text).toMatch(
    /^….*last zebras$/,
  );
});

test("search follows edits and the trash, and covers the title, picked tags and mood", async () => {
  const scope = await someone();
  const entry = await write(scope, { title: "Harbour", content: "gulls", tags: ["sea air"], mood: "sleepy" });
  await change(scope, entry, { content: "terns" });
  const counts = () =>
    Promise.all(
      ["gulls", "terns harb", '"sea air" sleepy', '"harbour terns"'].map(
        async (q) => (await titlesOf(scope, { q })).length,
      ),
    );
  expect(await counts()).toEqual([0, 1, 1, 0]);
  await trashEntry(scope, entry.id);
  expect(await counts()).toEqual([0, 0, 0, 0]);
  await restoreEntry(scope, entry.id);
  expect(await counts()).toEqual([0, 1, 1, 0]);
});

test("a tag finds its entries from when it is given until it is taken away or renamed", async () => {
  const [scope, other] = [await someone(), await someone()];
  await write(other, { content: "gulls", tags: ["seaside"] });
  const { id } = await write(scope, { title: "Found", content: "gulls" });
  await bury(scope);
  const found = async () => [
    await titlesOf(scope, { q: "gulls seaside" }),
    await wordsNear(scope, "seasied"),
  ];
  const bulk = async (action) => valueOf(await changeEntries(scope, { ids: [id], action, tag: "Seaside" }));

  for (const [action, isFound] of [
    ["tag", true],
    ["trash", false],
    ["restore", true],
    ["untag", false],
  ]) {
    await bulk(action);
    expect(await found(), action).toEqual(isFound ? [["Found"], ["seaside"]] : [[], []]);
  }
  await bulk("tag");
  const [tag] = await sql("select id from tags where user_id = $1", [scope.userId]);
  await renameLabel(scope, "tags", tag.id, { name: "Coast" });
  expect(await found()).toEqual([[], []]);
  expect(await titlesOf(scope, { q: "coast" })).toEqual(["Found"]);
});

test("a tag's name that an earlier release put among the words leaves with the tag", async () => {
  const scope = await someone();
  const { id } = await write(scope, { content: "gulls", tags: ["seaside"] });
  await sql("update entry_words set words = words || ' seaside ' where entry_id = $1", [id]);
  await changeEntries(scope, { ids: [id], action: "untag", tag: "seaside" });
  expect(await titlesOf(scope, { q: "seaside" })).toEqual([]);
});

test("a tag of thousands of entries is searched together with a rare word, or a rare tag", async () => {
  const scope = await someone();
  await write(scope, { title: "Found", content: "gulls", tags: ["seaside", "ferry"] });
  await write(scope, { title: "Other", content: "gulls ferry" });
  await bury(scope, 2500);
  await sql(
    `insert into entry_tags select user_id, entries.id, tags.id, true from entries join tags using (user_id)
     where user_id = $1 and title = '' and key = 'seaside'`,
    [scope.userId],
  );
  for (const q of ["seaside gulls", "seaside ferry"]) expect(await titlesOf(scope, { q })).toEqual(["Found"]);
});

test("a near tag and a near word far back are both offered", async () => {
  const scope = await someone();
  await write(scope, { content: "A house", tags: ["horse"] });
  await bury(scope);
  expect(await wordsNear(scope, "hoxse")).toEqual(["horse", "house"]);
});

test("each filter narrows, with words and without", async () => {
  const scope = await someone();
  const journal = valueOf(await createJournal(scope, { name: "Travel" }));
  await write(scope, { title: "no", content: "rain", date: "2020-01-01" });
  const details = { journalId: journal.id, mood: "good", starred: true, date: "2020-01-02" };
  const { id } = await write(scope, { title: "yes", content: "rain #Wet", ...details });
  await addPhoto(scope, await picture().png().toBuffer(), id);
  for (const filter of [
    { journal: journal.id },
    { journal: "travel" },
    { tag: "wet" },
    { mood: "good" },
    { starred: "true" },
    { photo: "true" },
    { from: "2020-01-02", to: "2020-01-02" },
  ])
    for (const q of [undefined, "rain"]) expect(await titlesOf(scope, { ...filter, q })).toEqual(["yes"]);
});

test("a book's page with an excluded word does not count", async () => {
  const scope = await someone();
  for (const fullText of ["white whale", "blue whale"])
    await createBook(scope, { title: fullText, content: { fullText } });
  const { items } = valueOf(await searchLibrary(scope, { q: "whale -white" }));
  expect(items.map(({ book }) => book.title)).toEqual(["blue whale"]);
});

test("OR and near words reach entries that only the index can find", async () => {
  const scope = await someone();
  await write(scope, { title: "A", content: "Rain, and a necessary jigsaw", date: "2020-01-01" });
  await write(scope, { title: "B", content: "Snow", date: "2021-01-01" });
  await bury(scope);
  expect(await titlesOf(scope, { search: "rain OR snow" })).toEqual(["B", "A"]);
  expect(await titlesOf(scope, { search: "jigsaw OR 2021" })).toEqual(["B", "A"]);
  expect([await wordsNear(scope, "jigsow"), await wordsNear(scope, "neccesary")]).toEqual([
    ["jigsaw"],
    ["necessary"],
  ]);
});
