// The filters of `GET /entries` as addresses carry them, from a list to its entries and back.
import type { Journal } from "@/core/diary/journal";
import { daysOf } from "@/core/time/date-arithmetic";
import { formatDate, formatDayAndMonth, formatMonth } from "@/core/time/dates";
import { addressOf } from "./address";

const NAMES = [
  ...["journal", "tag", "mood", "starred", "photo", "from", "to"],
  ...["book", "linksTo", "anniversary", "place", "within", "q", "search"],
] as const;

export type Filters = Partial<Record<(typeof NAMES)[number], string>>;

/** `date` is short for a range of one day. */
export function filtersIn(query: Record<string, string | undefined>): Filters {
  const given = { ...query, ...(query.date && { from: query.date, to: query.date }) } as Filters;
  return Object.fromEntries(NAMES.flatMap((name) => (given[name] ? [[name, given[name]]] : [])));
}

export function filtersOfQuery(query = ""): Filters {
  return filtersIn(Object.fromEntries(new URLSearchParams(query)));
}

export function filtersOfMonth(month: string): Filters {
  return { from: `${month}-01`, to: daysOf(month).at(-1) };
}

export function filtersOfYear(year: string): Filters {
  return { from: `${year}-01-01`, to: `${year}-12-31` };
}

/** It opens at its first match, and steps on among the same entries. */
export function entryAddress(id: string, filters: Filters = {}): string {
  return addressOf(`/entries/${id}`, filters) + ((filters.search ?? filters.q) ? "#match" : "");
}

/** The page that such a list is at home on. */
export function listAddress(filters: Filters, cursor?: string): string {
  const { q, search, anniversary, book, linksTo, place, within, ...inForm } = filters;
  if ((q ?? search) && !(q && search) && !(anniversary ?? book ?? linksTo ?? place ?? within))
    return addressOf("/search", {
      q: q ?? search,
      plain: q && "true",
      ...inForm,
      in: cursor && "entries",
      cursor,
    });
  if (anniversary && Object.keys(filters).length === 1)
    return addressOf("/on-this-day", { date: anniversary, cursor });
  return addressOf("/entries", { ...filters, cursor });
}

/** Empty for the whole diary. */
export function describeFilters(filters: Filters, journals: Journal[]): string {
  const { journal, tag, mood, starred, photo, book, linksTo, anniversary, place, within, q, search } =
    filters;
  const isOn = (flag: string): boolean => /^(true|1|yes|on|y|enabled)$/i.test(flag);
  return [
    describeRange(filters),
    anniversary && `${formatDayAndMonth(anniversary)} in earlier years`,
    journal && (journals.find(({ id }) => id === journal)?.name ?? journal),
    tag && `#${tag.replace(/^#/, "")}`,
    place,
    within && "A part of the map",
    mood && `Mood: ${mood}`,
    starred && (isOn(starred) ? "Starred" : "Not starred"),
    photo && (isOn(photo) ? "With a photo" : "With no photo"),
    book && "Quoting a book",
    linksTo && "Linking to an entry",
    ...[q, search].map((words) => words && `“${words}”`),
  ]
    .filter(Boolean)
    .join(" · ");
}

function describeRange({ from, to }: Filters): string | undefined {
  if (!from || !to) return from ? `From ${formatDate(from)}` : to && `Until ${formatDate(to)}`;
  if (from === to) return formatDate(from);
  if (from.endsWith("-01-01") && to === `${from.slice(0, 4)}-12-31`) return from.slice(0, 4);
  if (from.endsWith("-01") && to === filtersOfMonth(from.slice(0, 7)).to) return formatMonth(from);
  return `${formatDate(from)} to ${formatDate(to)}`;
}
