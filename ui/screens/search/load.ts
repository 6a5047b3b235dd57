import type { Diary } from "@/core/diary/diary";
import type { ListedEntry } from "@/core/diary/entry";
import type { Journal } from "@/core/diary/journal";
import type { User } from "@/core/diary/user";
import type { Page } from "@/core/input/paging";
import { ok, type Invalid } from "@/core/input/result";
import type { Book, BookMatches, Library } from "@/core/library/library";
import { splitQuery } from "@/core/search/query";
import type { Loaded, Query } from "../screen";

export type Filters = Record<
  "journal" | "tag" | "mood" | "starred" | "photo" | "from" | "to",
  string | undefined
>;

export interface FoundInBooks {
  /** What was typed, less the words to leave out. */
  q: string;
  titles: Page<Book> | undefined;
  texts: Page<BookMatches> | undefined;
}

export interface SearchData {
  q: string | undefined;
  cursor: string | undefined;
  filters: Filters;
  isFiltered: boolean;
  entries: Page<ListedEntry> | undefined;
  refusal: Invalid | undefined;
  books: FoundInBooks | undefined;
  journals: Journal[];
  tags: string[];
  moods: string[];
}

const ENTRIES_PER_PAGE = 20;

export async function load(diary: Diary, _user: User, query: Query): Loaded<SearchData> {
  const { q, cursor, journal, tag, mood, starred, photo, from, to } = query;
  const filters = { journal, tag, mood, starred, photo, from, to };
  const isFiltered = Object.values(filters).some(Boolean);
  // Past the first page there is one list or the other, and `in` says which the cursor belongs to.
  const inEntries = (Boolean(q) || isFiltered) && (!cursor || query.in === "entries");
  const inBooks = !(journal ?? mood ?? starred ?? photo ?? from ?? to) && !(cursor && inEntries);

  const [found, books, journals, tags, moods] = await Promise.all([
    inEntries ? diary.listEntries({ ...filters, q, cursor, limit: ENTRIES_PER_PAGE }) : undefined,
    diary.library && inBooks && (q ?? tag) ? findInBooks(diary.library, q, tag, cursor) : undefined,
    diary.listJournals(),
    diary.listTagNames(),
    diary.listMoods(),
  ]);
  const entries = found?.kind === "ok" ? found.value : undefined;
  const refusal = found?.kind === "invalid" ? found : undefined;
  return ok({ q, cursor, filters, isFiltered, entries, refusal, books, journals, tags, moods });
}

async function findInBooks(
  library: Library,
  typed = "",
  tag?: string,
  cursor?: string,
): Promise<FoundInBooks | undefined> {
  const { kept: q, excluded } = splitQuery(typed);
  const [shelf, passages] = await Promise.all([
    !cursor && (q || tag) ? library.listBooks({ q, tag, limit: 8 }, excluded) : undefined,
    tag ? undefined : library.searchLibrary({ q: typed, cursor }),
  ]);
  const titles = shelf?.kind === "ok" && shelf.value.items.length > 0 ? shelf.value : undefined;
  const texts = passages?.kind === "ok" && passages.value.items.length > 0 ? passages.value : undefined;
  return (titles ?? texts) && { q, titles, texts };
}
