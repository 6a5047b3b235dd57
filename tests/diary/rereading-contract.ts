import { filterOfPlace } from "@/core/diary/map";
import { everyItem } from "@/core/input/paging";
import { matcherOf, readSearch } from "@/core/search/entry-search";
import { suggestSearches } from "@/core/search/suggestions";
import { termLineOf } from "@/core/search/terms";
import { trashEntry } from "@/domain/entries";
import { addAttachment } from "@/domain/files/attachments";
import { addPhoto } from "@/domain/photos";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { someone, valueOf } from "../support/accounts";
import { change, write } from "../support/entries";
import { picture } from "../support/pictures";

const itemsOf = async (listing) => valueOf(await listing).items;
const titlesIn = async (diary, query) =>
  (await itemsOf(diary.listEntries(query))).map(({ title }) => title).join("");
const at = (name, latitude, longitude) => ({ name, latitude, longitude });

const DAYS = [
  [
    "A",
    "2023-03-12",
    "Rain on the piano. The necessary Café.",
    { place: at("Suva", -18.14, 178.44), mood: "good" },
  ],
  ["B", "2024-03-01", "Snow, and the jigsaw. #home", { place: at("Apia", -13.83, -171.76), mood: "good" }],
  [
    "C",
    "2024-12-03",
    "Piano in 2023 was easier. Чайник. #home",
    { place: at("Apia", -13.831, -171.761), mood: "bad" },
  ],
  ["D", "2025-03-12", "Rain or shine.", { place: { name: "Bed" } }],
  ["E", "2025-06-30", "A long march. #home", { place: { latitude: 51.5005, longitude: -0.1205 } }],
];

/** What every kind of `Diary` must answer for rereading. `open` is as for `describeDiary`. */
export function describeRereading(kind, open) {
  async function filled() {
    const scope = await someone();
    const entries = {};
    for (const [title, date, content, more] of DAYS)
      entries[title] = await write(scope, { title, date, content, ...more });
    await trashEntry(
      scope,
      (await write(scope, { content: "A walrus", place: at("Ice", 80, 0), mood: "awful" })).id,
    );
    return { scope, ...entries, diary: await open(scope) };
  }

  describe(`rereading a diary in ${kind}`, () => {
    test("`search` reads OR and dates, and `q` takes them as words", async () => {
      const { diary } = await filled();
      for (const [search, titles] of Object.entries({
        "rain OR snow": "DBA",
        "piano 2024": "C",
        "march 2025": "D",
        march: "EDBA",
        "12 march": "DA",
        "2023 2025 rain": "DA",
        "piano OR 2025": "EDCA",
        "piano -2024": "A",
        "3/12/2024": "C",
        '"2023"': "C",
        ",": "",
      }))
        expect(await titlesIn(diary, { search }), search).toBe(titles);
      expect(await titlesIn(diary, { q: "rain OR shine" })).toBe("D");
      expect(await titlesIn(diary, { q: "piano 2023" })).toBe("C");
      expect(await titlesIn(diary, { search: "rain OR snow", order: "oldest" })).toBe("ABD");
    });

    test("any search agrees with the rule in core", async () => {
      const { diary } = await filled();
      const part = fc.constantFrom(
        ..."rain sno piano the OR OR -rain 2024 march 12 -2023 2023-2024".split(" "),
        '"the piano"',
      );
      await fc.assert(
        fc.asyncProperty(fc.array(part, { minLength: 1, maxLength: 5 }), async (parts) => {
          const search = parts.join(" ");
          const expected = DAYS.filter(([, date, text]) =>
            matcherOf(readSearch(search))(date, `${termLineOf(text)} `),
          );
          expect(await titlesIn(diary, { search, order: "oldest" })).toBe(
            expected.map(([title]) => title).join(""),
          );
        }),
      );
    });

    test("a search that finds nothing is respelt with the diary's own words", async () => {
      const { diary } = await filled();
      for (const [typed, offers] of Object.entries({
        jigsow: ["jigsaw"],
        jigsaws: ["jigsaw"],
        jigsawing: ["jigsaw"],
        paino: ["piano"],
        neccesary: ["necessary"],
        cafr: ["café"],
        чайнк: ["чайник"],
        "snwo jigsow 2024": ["snow jigsaw 2024"],
        "jigsow 2025": [],
        walrs: [],
        xylophone: [],
      }))
        expect(await suggestSearches(diary, {}, "search", typed), typed).toEqual(offers);
    });

    test("places, captions and files' names are found, and photos keep their entry's order", async () => {
      const scope = await someone();
      const photos = [];
      for (let count = 0; count < 4; count++)
        photos.push(valueOf(await addPhoto(scope, await picture().png().toBuffer())));
      const file = (filename, entryId) =>
        addAttachment(scope, { filename }, { chunks: [Buffer.from("x")], size: 1 }, entryId);
      const { url } = valueOf(await file("ferry tickets.pdf"));
      const text = (order, caption) =>
        order.map((turn) => `![${turn ? "" : caption}](${photos[turn].url})`).join("\n");
      const entry = await write(scope, {
        title: "T",
        content: `${text([0, 1, 2, 3], "Harbour")}\n\n[Paper](${url})`,
        place: { name: "Ísafjörður" },
      });
      await change(scope, entry, { content: `${text([2, 0, 3, 1], "Harbour")}\n\n[Paper](${url})` });
      await change(scope, entry, { content: `${text([2, 0, 3, 1], "The \\*quay\\*")}\n\n[Paper](${url})` });
      await file("lullaby.m4a", entry.id);

      const diary = await open(scope);
      for (const search of ["quay", "tickets", "lullaby", "isafj"])
        expect(await titlesIn(diary, { search }), search).toBe("T");
      const listed = [];
      for await (const photo of everyItem((cursor) => diary.listPhotos({ cursor, limit: 3 })))
        listed.push(photo);
      expect(listed).toMatchObject(
        [2, 0, 3, 1].map((turn) => ({ id: photos[turn].id, caption: turn ? "" : "The *quay*", width: 128 })),
      );
      expect((await diary.getEntry(entry.id)).photos.map(({ id }) => id)).toEqual(listed.map(({ id }) => id));
    });

    test("neighbours, counts and tallies stay within the filters", async () => {
      const { diary, A, B, C, D, E } = await filled();
      expect(await diary.neighboursOf(C, { tag: "home" })).toMatchObject({
        before: { id: B.id },
        after: { id: E.id },
      });
      expect(await diary.neighboursOf(A, { search: "rain" })).toMatchObject({
        before: null,
        after: { id: D.id },
      });
      expect(valueOf(await diary.countEntries({ search: "rain OR snow" }))).toBe(3);
      expect(await diary.countTrash()).toBe(1);
      expect(valueOf(await diary.tally({ to: "2024-12-31" }))).toEqual({
        moods: [
          { name: "good", count: 2 },
          { name: "bad", count: 1 },
        ],
        tags: [{ name: "home", count: 2 }],
        books: [],
      });
      const drawn = new Set();
      for (let draw = 0; draw < 100; draw++) drawn.add(await diary.randomEntryId());
      expect(drawn).toEqual(new Set([A, B, C, D, E].map(({ id }) => id)));
    });

    test("whole entries come oldest first, and a page ends once it has text enough", async () => {
      const scope = await someone();
      for (const day of [3, 1, 2])
        await write(scope, { title: `${day}`, date: `2020-01-0${day}`, content: "word ".repeat(12_000) });
      const diary = await open(scope);
      const first = valueOf(await diary.readEntries({}));
      expect(first.items).toMatchObject([
        { title: "1", content: expect.stringMatching(/^word/) },
        { title: "2" },
      ]);
      expect(valueOf(await diary.readEntries({ cursor: first.nextCursor }))).toMatchObject({
        items: [{ title: "3" }],
        nextCursor: null,
      });
    });

    test("places are counted and clustered, across the date line too, and each leads to its entries", async () => {
      const { diary } = await filled();
      const places = await itemsOf(diary.countPlaces({}));
      expect(places.map(({ name, count }) => name + count)).toEqual(["Apia2", "1", "Bed1", "Suva1"]);
      expect(await Promise.all(places.map((place) => titlesIn(diary, filterOfPlace(place))))).toEqual([
        "CB",
        "E",
        "D",
        "A",
      ]);
      const clustersOf = async (filters) =>
        valueOf(await diary.clusterPlaces(filters))
          .map(({ name, count }) => name + count)
          .sort();
      expect(await clustersOf({})).toEqual(["1", "Apia2", "Suva1"]);
      expect(await clustersOf({ within: "-20,170,0,-170" })).toEqual(["Apia2", "Suva1"]);
      expect(await clustersOf({ within: "-13.832,-171.762,-13.829,-171.759" })).toEqual(["Apia1", "Apia1"]);
      expect(await clustersOf({ search: "snow" })).toEqual(["Apia1"]);
      expect(await diary.clusterPlaces({ within: "1,2,3" })).toMatchObject({
        fields: { within: [expect.any(String)] },
      });
    });

    test("none of it tells of another user's entries", async () => {
      await filled();
      const diary = await open(await someone());
      expect(await diary.wordsNear("jigsow")).toEqual([]);
      expect(await diary.wordsNear("neccesary")).toEqual([]);
      expect(await diary.randomEntryId()).toBeUndefined();
      expect([
        valueOf(await diary.countEntries({ search: "rain OR 2024" })),
        await diary.countTrash(),
      ]).toEqual([0, 0]);
      for (const listing of [diary.readEntries({}), diary.countPlaces({})])
        expect(await itemsOf(listing)).toEqual([]);
      expect(valueOf(await diary.clusterPlaces({ within: "-90,-180,90,180" }))).toEqual([]);
      expect(valueOf(await diary.tally({}))).toEqual({ moods: [], tags: [], books: [] });
    });
  });
}
