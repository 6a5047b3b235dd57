import type { ListedHighlight } from "@/core/library/highlight";
import type { Diary } from "@/core/diary/diary";
import type { ListedEntry } from "@/core/diary/entry";
import type { User } from "@/core/diary/user";
import type { Page } from "@/core/input/paging";
import { ok, type Invalid } from "@/core/input/result";
import type { Book, BookMatches, Library } from "@/core/library/library";
import { describeSearch, readSearch } from "@/core/search/entry-search";
import { splitQuery } from "@/core/search/query";
import { queryField } from "@/core/search/query-field";
import { suggestSearches } from "@/core/search/suggestions";
import { filtersIn, type Filters } from "@/ui/navigation/filters";
import { loadFilterChoices, type FilterChoices } from "../filter-choices";
import type { Loaded, Query } from "../screen";

export interface FoundInBooks {
  /** What was typed, less the words to leave out. */
  q: string;
  titles: Page<Book> | undefined;
  highlights: Page<ListedHighlight> | undefined;
  texts: Page<BookMatches> | undefined;
}

export interface SearchData {
  q: string | undefined;
  cursor: string | undefined;
  /** Those of the form. */
  filters: Filters;
  /** Those, and the words. */
  asked: Filters;
  /** How `OR` and dates are read, if there are any, and whether they are to be taken as plain words all the same. */
  reading: string | undefined;
  isPlain: boolean;
  /** Searches that do find something, when this one does not. */
  suggestions: string[];
  isFiltered: boolean;
  entries: Page<ListedEntry> | undefined;
  refusal: Invalid | undefined;
  books: FoundInBooks | undefined;
  /** Whether books are out of this diary's reach, and only the server could look in them. */
  lacksBooks: boolean;
  choices: FilterChoices;
}

const ENTRIES_PER_PAGE = 20;

export async function load(diary: Diary, _user: User, query: Query): Loaded<SearchData> {
  const { q, cursor, journal, tag, mood, starred, photo, from, to } = query;
  const filters = filtersIn({ journal, tag, mood, starred, photo, from, to });
  const isPlain = query.plain === "true";
  const grammar = isPlain ? "q" : "search";
  const asked = filtersIn({ ...filters, [grammar]: q });
  const search = readSearch(queryField.safeParse(q).data ?? "");
  // The library has no `OR`, and would look for all of the words at once.
  const hasOr = !isPlain && search.some(({ phrases }) => phrases.length > 1);
  const isFiltered = Object.values(filters).some(Boolean);
  // Past the first page there is one list or the other, and `in` says which the cursor belongs to.
  const inEntries = (Boolean(q) || isFiltered) && (!cursor || query.in === "entries");
  const inBooks = !(journal ?? mood ?? starred ?? photo ?? from ?? to) && !(cursor && inEntries) && !hasOr;

  const [found, [books, choices]] = await Promise.all([
    inEntries ? diary.listEntries({ ...asked, cursor, limit: ENTRIES_PER_PAGE }) : undefined,
    diary.readTogether((one) =>
      Promise.all([
        one.library && inBooks && (q ?? tag) ? findInBooks(one.library, q, tag, cursor) : undefined,
        loadFilterChoices(one),
      ]),
    ),
  ]);
  const entries = found?.kind === "ok" ? found.value : undefined;
  const refusal = found?.kind === "invalid" ? found : undefined;
  const suggestions =
    q && !cursor && entries?.items.length === 0 ? await suggestSearches(diary, filters, grammar, q) : [];
  const reading = describeSearch(search);
  return ok({
    q,
    cursor,
    filters,
    asked,
    reading,
    isPlain,
    suggestions,
    isFiltered,
    entries,
    refusal,
    books,
    choices,
    lacksBooks: !diary.library && inBooks && Boolean(q),
  });
}

async function findInBooks(
  library: Library,
  typed = "",
  tag?: string,
  cursor?: string,
): Promise<FoundInBooks | undefined> {
  if (!(await library.hasBooks())) return undefined;
  const { kept: q, excluded } = splitQuery(typed);
  const [shelf, passages, kept] = await Promise.all([
    !cursor && (q || tag) ? library.listBooks({ q, tag, limit: 8 }, excluded) : undefined,
    tag ? undefined : library.searchLibrary({ q: typed, cursor }),
    !cursor && q ? library.listHighlights({ q: typed, tag, limit: 5 }) : undefined,
  ]);
  const titles = shelf?.kind === "ok" && shelf.value.items.length > 0 ? shelf.value : undefined;
  const texts = passages?.kind === "ok" && passages.value.items.length > 0 ? passages.value : undefined;
  const highlights = kept?.kind === "ok" && kept.value.items.length > 0 ? kept.value : undefined;
  return (titles ?? texts ?? highlights) && { q, titles, texts, highlights };
}
