// The filters and the search, over cards. `domain/entries/filters.ts` is the same in SQL.
import { anniversariesOf, type EntryFilters } from "@/core/diary/filters";
import type { Bounds } from "@/core/diary/map";
import type { EntryKey } from "@/core/diary/order";
import { isId } from "@/core/input/ids";
import { matcherOf, searchOf } from "@/core/search/entry-search";
import { keyOf } from "@/core/text/tags";
import { sortKeyOf, type Card } from "./shown";
import type { Store } from "./store";

interface Stretch {
  order?: "newest" | "oldest";
  cursor?: EntryKey;
  limit?: number;
}

export async function findCards(
  store: Store,
  filters: EntryFilters,
  { order = "newest", cursor, limit = Infinity }: Stretch = {},
): Promise<Card[]> {
  const search = searchOf(filters);
  const lines = search?.some(({ phrases }) => phrases.length > 0) ? (await store.words()).lines : undefined;
  const [passes, matches] = [filterOf(store, filters), search && matcherOf(search)];
  // Every entry's page asks which entries link to it, and few link to any.
  const cards =
    (filters.linksTo ?? filters.book)
      ? store.memo("linking", () => store.live.filter(({ links }) => links))
      : store.live;
  const key = cursor && sortKeyOf(cursor);

  // The stretch that the dates and the cursor leave, so that a month or a deep page does not read the rest.
  const { from, to } = filters;
  let start = to ? firstWhere(cards, (card) => card.date <= to) : 0;
  let end = from ? firstWhere(cards, (card) => card.date < from) : cards.length;
  if (key && order === "newest")
    start = Math.max(
      start,
      firstWhere(cards, (card) => card.key < key),
    );
  if (key && order === "oldest")
    end = Math.min(
      end,
      firstWhere(cards, (card) => card.key <= key),
    );

  const found: Card[] = [];
  for (let step = 0; step < end - start && found.length < limit; step++) {
    const card = cards[order === "newest" ? start + step : end - 1 - step] as Card;
    if (passes(card) && (!matches || matches(card.date, lines?.get(card.id) ?? ""))) found.push(card);
  }
  return found;
}

function filterOf({ lists }: Store, filters: EntryFilters): (card: Card) => boolean {
  const { journal, tag, mood, starred, photo, book, linksTo, anniversary, place, within } = filters;
  const named = Object.values(lists.journal).find(({ name }) => keyOf(name) === keyOf(journal ?? ""));
  const journalId = journal && isId(journal) ? journal.toLowerCase() : named?.id;
  const days = anniversary
    ? anniversariesOf(anniversary).map((day) => String(day).padStart(4, "0").replace(/^../, "$&-"))
    : [];
  const newYear = `${anniversary?.slice(0, 4) ?? ""}-01-01`;
  return (card) =>
    (!journal || card.journalId === journalId) &&
    (!tag || Boolean(card.tags?.some((name) => keyOf(name) === tag))) &&
    (!mood || card.mood === mood) &&
    (starred === undefined || Boolean(card.starred) === starred) &&
    (photo === undefined || Boolean(card.photos) === photo) &&
    (!book || (book in lists.book && Boolean(card.links?.includes(book)))) &&
    (!linksTo || Boolean(card.links?.includes(linksTo))) &&
    (!anniversary || (days.some((day) => card.date.endsWith(day)) && card.date < newYear)) &&
    (!place || card.place?.name === place) &&
    (!within || isInside(card, within));
}

function isInside({ place }: Card, [south, west, north, east]: Bounds): boolean {
  const { latitude = NaN, longitude = NaN } = place ?? {};
  const isBetween =
    west > east ? longitude >= west || longitude <= east : longitude >= west && longitude <= east;
  return isBetween && latitude >= south && latitude <= north;
}

/** For a test that holds from some card on. */
export function firstWhere(cards: Card[], holds: (card: Card) => boolean): number {
  let [low, high] = [0, cards.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(cards[middle] as Card)) high = middle;
    else low = middle + 1;
  }
  return low;
}
