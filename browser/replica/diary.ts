import type { Diary } from "@/core/diary/diary";
import { TRASH_DAYS, type Entry, type EntrySummary, type Version } from "@/core/diary/entry";
import { entryFilters } from "@/core/diary/filters";
import * as lists from "@/core/diary/list-input";
import { keyOfEntry } from "@/core/diary/order";
import { inOrderOfName } from "@/core/diary/template";
import { MOST_AT_ONCE } from "@/core/input/limits";
import { cursorOf, pageOf, type Page } from "@/core/input/paging";
import { ok, parse, type Input, type Invalid, type Ok } from "@/core/input/result";
import { PHOTO_PATH } from "@/core/markdown/media-links";
import { renderEntry } from "@/core/markdown/render";
import { readMarkdown } from "@/core/markdown/text-and-tags";
import { searchOf, wantedPhrases } from "@/core/search/entry-search";
import { matchOf } from "@/core/search/snippet";
import { Misspelling } from "@/core/search/spelling";
import { keyOf } from "@/core/text/tags";
import { diaryClock } from "@/core/time/zones";
import { compareVersions } from "@/core/writing/compare-versions";
import type { z } from "zod";
import { compare } from "./collections";
import { daysIn, statsOf, tallyOf } from "./figures";
import { findCards, firstWhere } from "./find";
import { clustersOf, countedPlaces, recentPlaces } from "./places";
import { entryIn, entryKeyOf, type Card } from "./shown";
import type { Store } from "./store";
import { standInId, tagsIn } from "./tags";

const DAY_MS = 86_400_000;

/** The diary as the device has it. History stays on the server, and `versionsOf` fetches a page of it. */
export function replicaDiary(
  store: Store,
  versionsOf: (entryId: string, cursor?: string) => Promise<Page<Version>>,
): Diary {
  const wholeOf = async (cards: Card[]): Promise<(Entry & { excerpt: string })[]> =>
    (await store.rows(cards.map(({ id }) => id))).flatMap((row) => {
      const entry = entryIn(row);
      return entry ? { ...entry, excerpt: row.excerpt } : [];
    });
  const entriesOf = async (cards: Card[]): Promise<Entry[]> =>
    (await store.rows(cards.map(({ id }) => id))).flatMap((row) => entryIn(row) ?? []);
  const pictured = (): Card[] => store.memo("pictured", () => store.live.filter(({ photos }) => photos));

  const diary: Diary = {
    async getEntry(id) {
      const card = store.cards.get(id.toLowerCase());
      return card && !card.deletedAt ? (await entriesOf([card]))[0] : undefined;
    },
    listEntries: parsing(lists.entriesQuery, async ({ limit, cursor, order, ...filters }) => {
      const { items, nextCursor } = pageOf(
        await findCards(store, filters, { order, cursor, limit: limit + 1 }),
        limit,
        entryKeyOf,
      );
      const search = searchOf(filters);
      const listed = (await wholeOf(items)).map((entry) => ({
        ...summaryOf(entry),
        ...(search && {
          match: matchOf(entry.title, readMarkdown(entry.content).text, wantedPhrases(search)),
        }),
      }));
      return { items: listed, nextCursor };
    }),
    readEntries: parsing(lists.entriesQuery, async ({ cursor, ...filters }) => {
      const found = await entriesOf(
        await findCards(store, filters, { order: "oldest", cursor, limit: lists.READING_PAGE.entries + 1 }),
      );
      const items = found.slice(
        0,
        lists.readingPageLength(found.map(({ content }) => new TextEncoder().encode(content).length)),
      );
      const last = items.length < found.length ? items.at(-1) : undefined;
      return { items, nextCursor: last ? cursorOf(keyOfEntry(last)) : null };
    }),
    countEntries: parsing(
      entryFilters,
      async (filters) => (await findCards(store, filters, { limit: MOST_AT_ONCE + 1 })).length,
    ),
    async neighboursOf(entry, input = {}) {
      const { data: filters } = entryFilters.safeParse(input);
      const nearest = async (order: "newest" | "oldest"): Promise<Pick<Card, "id" | "date"> | null> => {
        const [card] = filters
          ? await findCards(store, filters, { order, cursor: keyOfEntry(entry), limit: 1 })
          : [];
        return card ? { id: card.id, date: card.date } : null;
      };
      return { before: await nearest("newest"), after: await nearest("oldest") };
    },
    randomEntryId: now(() => store.live[Math.floor(Math.random() * store.live.length)]?.id),
    async wordsNear(term) {
      const { packs } = await store.words();
      const vocabulary = store.memo("vocabulary", () => {
        const counts = new Map<string, number>();
        for (const pack of packs)
          for (const word of pack.vocabulary.split(" ")) counts.set(word, (counts.get(word) ?? 0) + 1);
        return counts;
      });
      return new Misspelling(term).nearestOf(vocabulary);
    },
    listVersions: (entryId, input) =>
      parsing(lists.versionsQuery, ({ cursor }) => versionsOf(entryId, cursor && cursorOf(cursor)))(input),
    listTrash: parsing(lists.trashQuery, async ({ limit, cursor }) => {
      const { items, nextCursor } = paged(
        store.trashed,
        ({ deletedAt = "", id }) => [deletedAt, id],
        -1,
        cursor,
        limit,
      );
      const daysLeft = (id: string): number =>
        Math.max(
          1,
          TRASH_DAYS -
            Math.max(0, Math.floor((Date.now() - Date.parse(store.cards.get(id)?.deletedAt ?? "")) / DAY_MS)),
        );
      return {
        items: (await wholeOf(items)).map((entry) => ({ ...summaryOf(entry), daysLeft: daysLeft(entry.id) })),
        nextCursor,
      };
    }),
    countTrash: now(() => Math.min(store.trashed.length, MOST_AT_ONCE + 1)),
    htmlOf: now(renderEntry),
    compareVersions: now(compareVersions),
    bindBook: async (input, longest) => (await import("../exports/book")).bindBook(store, input, longest),

    listDays: parsing(lists.daysQuery, async ({ details, ...range }) =>
      daysIn(await findCards(store, range), details),
    ),
    listMonths: now(() => {
      const months: string[] = [];
      for (let card = store.live[0]; card;) {
        const month = card.date.slice(0, 7);
        months.push(month);
        card = store.live[firstWhere(store.live, ({ date }) => date < month)];
      }
      return months.reverse();
    }),
    listMoods: now(() =>
      store.memo("moods", () =>
        [...new Set(store.live.flatMap(({ mood }) => mood ?? []))].sort().slice(0, lists.MOST_NAMES.moods),
      ),
    ),
    listPlaces: now(() => recentPlaces(store.live)),
    countPlaces: parsing(lists.placesQuery, async ({ cursor, ...filters }) =>
      paged(
        countedPlaces(await findCards(store, filters)),
        ({ count, name, north, east }) => [-count, name, north, east],
        1,
        cursor,
        lists.PLACES_PER_PAGE,
      ),
    ),
    clusterPlaces: parsing(entryFilters, async (filters) =>
      clustersOf(await findCards(store, filters), filters.within),
    ),
    getStats: now(() => statsOf(store.live, diaryClock(store.meta.user).date)),
    tally: parsing(entryFilters, async (filters) => tallyOf(await findCards(store, filters), store.lists)),

    getPhoto: now((id) => {
      const photo = [...store.cards.values()]
        .flatMap(({ photos = [] }) => photos)
        .find((one) => one.id === id);
      return photo && { id, url: PHOTO_PATH + id, width: photo.width, height: photo.height };
    }),
    listPhotos: parsing(lists.photosQuery, ({ limit, cursor, photo }) => {
      const all = pictured().flatMap((card) =>
        (card.photos ?? []).map((one, at) => ({
          ...one,
          entryId: card.id,
          date: card.date,
          key: [...entryKeyOf(card), -at, one.id],
        })),
      );
      return paged(
        all.filter(({ id }) => !photo || id === photo),
        ({ key }) => key,
        -1,
        cursor,
        limit,
      );
    }),

    getTag: now((id) => tagsIn(store).find((tag) => tag.id === id || standInId(keyOf(tag.name)) === id)),
    listTags: parsing(lists.labelsQuery, ({ limit, cursor }) =>
      paged(tagsIn(store), ({ terms, id }) => [terms, id], 1, cursor, limit),
    ),
    listTagNames: now(() =>
      paged(tagsIn(store), ({ terms, id }) => [terms, id], 1, undefined, lists.MOST_NAMES.tags).items.map(
        ({ name }) => name,
      ),
    ),
    listJournals: now(() =>
      Object.values(store.lists.journal)
        .filter(({ seal }) => !seal?.isDeleted)
        .map((journal) => ({ ...journal, seal: journal.seal ?? store.lists.seal[journal.id] ?? null }))
        .sort((a, b) => Number(b.isDefault) - Number(a.isDefault) || compare(keyOf(a.name), keyOf(b.name))),
    ),
    countPlainEntries: now(
      (id) =>
        [...store.cards.values()].filter(
          ({ journalId, isBoxed, unsent }) => journalId === id && !isBoxed && !unsent?.isNew,
        ).length,
    ),
    isUnlocked: now(() => Boolean(store.vault)),
    listTemplates: now(() => inOrderOfName(Object.values(store.lists.template))),
    readTogether: (read) => read(diary),
  };
  return diary;
}

function parsing<Query, T>(
  schema: z.ZodType<Query>,
  read: (query: Query) => T | Promise<T>,
): (input: Input) => Promise<Ok<T> | Invalid> {
  return async (input) => {
    const parsed = parse(schema, input);
    return parsed.kind === "ok" ? ok(await read(parsed.value)) : parsed;
  };
}

function now<Args extends unknown[], T>(read: (...args: Args) => T): (...args: Args) => Promise<T> {
  return (...args) => Promise.resolve(read(...args));
}

type Key = (string | number | boolean)[];

/** `direction` is 1 for rising keys. */
function paged<T>(
  items: T[],
  keyOfItem: (item: T) => Key,
  direction: 1 | -1,
  cursor: Key | undefined,
  limit: number,
): Page<T> {
  const order = (a: Key, b: Key): number => {
    const at = a.findIndex((part, index) => part !== b[index]);
    return at < 0 ? 0 : direction * compare(a[at] as string, b[at] as string);
  };
  const keyed = items
    .map((item) => ({ item, key: keyOfItem(item) }))
    .filter(({ key }) => !cursor || order(key, cursor) > 0);
  return pageOf(
    keyed.sort((a, b) => order(a.key, b.key)).map(({ item }) => item),
    limit,
    keyOfItem,
  );
}

function summaryOf(entry: Entry & { excerpt: string }): EntrySummary {
  const summary = { ...entry };
  for (const part of ["content", "pickedTags", "details", "attachments", "sitting"])
    Reflect.deleteProperty(summary, part);
  return summary;
}
