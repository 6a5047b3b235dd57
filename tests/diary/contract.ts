import { everyItem } from "@/core/input/paging";
import { diaryClock } from "@/core/time/zones";
import { trashEntry } from "@/domain/entries";
import { createJournal } from "@/domain/journals";
import { addPhoto } from "@/domain/photos";
import { createTemplate } from "@/domain/templates";
import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { someone, valueOf } from "../support/accounts";
import { change, write } from "../support/entries";
import { picture } from "../support/pictures";

const itemsOf = async (listing) => valueOf(await listing).items;
const titlesIn = async (diary, query = {}) =>
  (await itemsOf(diary.listEntries(query))).map(({ title }) => title);
const namesOf = (records) => records.map(({ name }) => name);

async function addPicture(scope, entry) {
  return valueOf(await addPhoto(scope, await picture().png().toBuffer(), entry.id));
}

/** Four entries over three years, one of them in the trash, with something of every kind. */
async function fill(scope) {
  const travel = valueOf(await createJournal(scope, { name: "Travel", color: "teal" }));
  await createJournal(scope, { name: "Dreams", color: "plum" });
  await createTemplate(scope, { name: "Evening", content: "What went well?" });
  const at = (date, time, fields) => write(scope, { date, time, timeZone: "UTC", ...fields });
  const lake = await at("2020-02-29", "09:00", {
    title: "Lake",
    content: "We swam before breakfast. #été",
    journalId: travel.id,
    mood: "good",
    starred: true,
  });
  const snow = await at("2021-02-28", "08:00", { title: "Snow", content: "东京下雪了", tags: ["winter"] });
  const cafe = await at("2021-02-28", "20:00", {
    title: "Café",
    content: "Breakfast before we swam. #winter",
    mood: "bad",
  });
  const gone = await at("2023-06-01", "12:00", { title: "Gone", content: "We swam. #gone", mood: "awful" });
  const photo = await addPicture(scope, lake);
  await addPicture(scope, gone);
  await trashEntry(scope, gone.id);
  return { travel, lake, snow, cafe, gone, photo };
}

/**
 * What every kind of `Diary` must answer. Records are written on the server, and `open(scope)` then gives a diary
 * that has them. The caller provides the database.
 */
export function describeDiary(kind, open) {
  async function filled() {
    const scope = await someone();
    return { scope, ...(await fill(scope)), diary: await open(scope) };
  }

  describe(`a diary in ${kind}`, () => {
    test("gives an entry whole, and nothing for one that is trashed, unknown or no id", async () => {
      const { diary, snow, gone } = await filled();
      expect(await diary.getEntry(snow.id)).toEqual(snow);
      for (const id of [gone.id, randomUUID(), "nonsense"]) expect(await diary.getEntry(id)).toBeUndefined();
    });

    test("binds a book by every filter but a search", async () => {
      const { diary } = await filled();
      const bound = await diary.bindBook({ from: "2021-01-01", q: "swam", search: "swam" }, 100_000);
      expect(valueOf(bound).entryCount).toBe(2);
    });

    test("lists entries newest first, without their texts, and pages through them", async () => {
      const { diary } = await filled();
      const [newest] = await itemsOf(diary.listEntries({}));
      expect(newest).toMatchObject({
        title: "Café",
        excerpt: "Breakfast before we swam. #winter",
        wordCount: 5,
      });
      expect(newest).not.toHaveProperty("content");
      const paged = [];
      for await (const { title } of everyItem((cursor) => diary.listEntries({ cursor, limit: 1 })))
        paged.push(title);
      expect(paged).toEqual(["Café", "Snow", "Lake"]);
    });

    test("narrows by each filter, and by several at once", async () => {
      const { diary, travel } = await filled();
      for (const [query, titles] of [
        [{ from: "2021-01-01" }, ["Café", "Snow"]],
        [{ to: "2020-02-29" }, ["Lake"]],
        [{ journal: travel.id }, ["Lake"]],
        [{ journal: "travel" }, ["Lake"]],
        [{ tag: "#Winter" }, ["Café", "Snow"]],
        [{ mood: "bad" }, ["Café"]],
        [{ starred: "true" }, ["Lake"]],
        [{ photo: "false" }, ["Café", "Snow"]],
        [{ anniversary: "2023-02-28" }, ["Café", "Snow", "Lake"]],
        [{ anniversary: "2024-02-29" }, ["Lake"]],
        [{ tag: "winter", mood: "good" }, []],
      ])
        expect(await titlesIn(diary, query), JSON.stringify(query)).toEqual(titles);
    });

    test("searches words, phrases and unspaced scripts, and says where they stand", async () => {
      const { diary } = await filled();
      for (const [q, titles] of Object.entries({
        swam: ["Café", "Lake"],
        '"swam before"': ["Lake"],
        "swam -cafe": ["Lake"],
        下雪: ["Snow"],
        雪下: [],
      }))
        expect(await titlesIn(diary, { q }), q).toEqual(titles);
      const [{ match }] = await itemsOf(diary.listEntries({ q: "swam" }));
      expect(match.highlights.map(({ start, end }) => match.snippet.slice(start, end))).toEqual(["swam"]);
    });

    test("refuses a bad query by its field", async () => {
      const { diary, snow } = await filled();
      for (const [field, listing] of [
        ["from", diary.listEntries({ from: "yesterday" })],
        ["to", diary.listEntries({ from: "2021-01-02", to: "2021-01-01" })],
        ["cursor", diary.listEntries({ cursor: "nonsense" })],
        ["cursor", diary.listVersions(snow.id, { cursor: "nonsense" })],
        ["limit", diary.listTrash({ limit: 0 })],
        ["to", diary.listDays({ from: "2021-01-01" })],
        ["photo", diary.listPhotos({ photo: "nonsense" })],
        ["cursor", diary.listTags({ cursor: "nonsense" })],
      ])
        expect(await listing).toMatchObject({ kind: "invalid", fields: { [field]: expect.anything() } });
    });

    test("knows an entry's neighbours, and passes over the trash", async () => {
      const { diary, lake, snow, cafe } = await filled();
      const idsAround = async (entry) => {
        const { before, after } = await diary.neighboursOf(entry);
        return [before?.id, after?.id];
      };
      expect(await idsAround(snow)).toEqual([lake.id, cafe.id]);
      expect(await idsAround(cafe)).toEqual([snow.id, undefined]);
    });

    test("lists earlier versions, the latest first", async () => {
      const scope = await someone();
      const entry = await write(scope, "One");
      for (const content of ["Two", "Three"])
        await change(scope, entry, { content, sitting: content, write: 1 });
      const versions = await itemsOf((await open(scope)).listVersions(entry.id, {}));
      expect(versions.map(({ content }) => content)).toEqual(["Two", "One"]);
    });

    test("renders an entry, and sets its versions against it", async () => {
      const scope = await someone();
      const entry = await change(scope, await write(scope, "A *cold* day"), {
        content: "A *warm* day",
        sitting: "later",
        write: 1,
      });
      const diary = await open(scope);
      expect(await diary.htmlOf(entry)).toContain("A <em>warm</em> day");
      const [{ content }] = await diary.compareVersions(
        entry,
        await itemsOf(diary.listVersions(entry.id, {})),
      );
      expect(content.filter(({ kind }) => kind !== "same")).toEqual([
        { kind: "removed", text: "warm" },
        { kind: "added", text: "cold" },
      ]);
    });

    test("has recent places, each once and with its position, and the entries that link to one", async () => {
      const { scope, lake, snow, cafe, gone } = await filled();
      const pier = { name: "Pier", latitude: 1, longitude: -2 };
      await change(scope, lake, {
        place: pier,
        content: `[x](/entries/${snow.id}) [y](/entries/${gone.id})`,
      });
      await change(scope, snow, { place: { name: "Pier" }, content: `[itself](/entries/${snow.id})` });
      await change(scope, cafe, { place: { latitude: 3, longitude: 4 } });
      const [diary, strangers] = [await open(scope), await open(await someone())];
      expect(await diary.listPlaces()).toEqual([pier]);
      expect(await titlesIn(diary, { linksTo: snow.id })).toEqual(["Lake"]);
      expect(await titlesIn(diary, { q: "pier" })).toEqual(["Snow", "Lake"]);
      expect([await strangers.listPlaces(), await titlesIn(strangers, { linksTo: snow.id })]).toEqual([
        [],
        [],
      ]);
    });

    test("shows the trash, with the days that are left", async () => {
      const { diary } = await filled();
      expect(await itemsOf(diary.listTrash({}))).toMatchObject([{ title: "Gone", daysLeft: 30 }]);
    });

    test("counts days, years, moods and months", async () => {
      const { diary, lake, photo } = await filled();
      const days = async (query) => valueOf(await diary.listDays(query));
      expect(await days({ from: "2021-01-01", to: "2023-12-31" })).toMatchObject([
        { date: "2021-02-28", entries: 2 },
      ]);
      expect(await days({ from: "2020-02-01", to: "2020-02-29", details: true })).toEqual([
        { date: "2020-02-29", entries: 1, words: 5, entryId: lake.id, photoId: photo.id },
      ]);
      expect(await diary.listMonths()).toEqual(["2020-02", "2021-02"]);
      expect(await diary.listMoods()).toEqual(["bad", "good"]);
      expect(await diary.getStats()).toMatchObject({
        days: 2,
        currentStreak: 0,
        longestStreak: 1,
        months: [
          { month: "2020-02", entries: 1, words: 5, moods: { good: 1 } },
          { month: "2021-02", entries: 2, moods: { bad: 1 } },
        ],
      });
    });

    test("keeps a streak going while today is still to be written", async () => {
      const scope = await someone();
      const today = Date.parse(diaryClock(scope).date);
      for (const back of [1, 2, 4])
        await write(scope, {
          content: "A day",
          date: new Date(today - back * 86_400_000).toISOString().slice(0, 10),
        });
      expect(await (await open(scope)).getStats()).toMatchObject({
        days: 3,
        currentStreak: 2,
        longestStreak: 2,
      });
    });

    test("has the photos that entries show", async () => {
      const { diary, lake, photo } = await filled();
      expect(await diary.getPhoto(photo.id)).toMatchObject({ id: photo.id, width: 128, height: 64 });
      expect(await itemsOf(diary.listPhotos({}))).toMatchObject([
        { id: photo.id, entryId: lake.id, date: lake.date },
      ]);
    });

    test("has tags, journals and templates, each in its order", async () => {
      const { diary } = await filled();
      const tags = await itemsOf(diary.listTags({}));
      expect(tags).toMatchObject([
        { name: "été", entryCount: 1 },
        { name: "winter", entryCount: 2 },
      ]);
      expect(await diary.getTag(tags[0].id)).toMatchObject({ name: "été" });
      expect(await diary.listTagNames()).toEqual(expect.arrayContaining(["été", "winter"]));
      const [first, ...others] = await diary.listJournals();
      expect([first.isDefault, ...namesOf(others)]).toEqual([true, "Dreams", "Travel"]);
      expect(await diary.listTemplates()).toMatchObject([{ name: "Evening", content: "What went well?" }]);
    });

    test("answers reads made together as it does one by one", async () => {
      const { diary } = await filled();
      const read = (from) => Promise.all([from.listEntries({}), from.listJournals(), from.listMonths()]);
      expect(await diary.readTogether(read)).toEqual(await read(diary));
    });

    test("holds nothing of another user's", async () => {
      const { scope, diary: theirs, travel, snow, photo } = await filled();
      await change(scope, snow, { content: "Thaw", sitting: "later", write: 1 });
      const [tag] = await itemsOf(theirs.listTags({}));
      const diary = await open(await someone());

      for (const found of [diary.getEntry(snow.id), diary.getPhoto(photo.id), diary.getTag(tag.id)])
        expect(await found).toBeUndefined();
      for (const listing of [
        diary.listEntries({}),
        diary.listEntries({ q: "swam" }),
        diary.listEntries({ journal: travel.id }),
        diary.listVersions(snow.id, {}),
        diary.listTrash({}),
        diary.listPhotos({}),
        diary.listTags({}),
      ])
        expect(await itemsOf(listing)).toEqual([]);
      for (const list of [diary.listMonths(), diary.listMoods(), diary.listTagNames(), diary.listTemplates()])
        expect(await list).toEqual([]);
      expect(valueOf(await diary.listDays({ from: "2020-01-01", to: "2021-12-31" }))).toEqual([]);
      expect(await diary.neighboursOf(snow)).toEqual({ before: null, after: null });
      expect(await diary.getStats()).toMatchObject({ days: 0, months: [] });
      expect(namesOf(await diary.listJournals())).not.toContain("Travel");
    });
  });
}
