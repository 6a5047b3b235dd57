import type { Diary } from "@/core/diary/diary";
import type { Entry, ListedEntry, Neighbours } from "@/core/diary/entry";
import { entryFilters } from "@/core/diary/filters";
import type { Journal } from "@/core/diary/journal";
import { cursorAfterEntry, keyOfEntry } from "@/core/diary/order";
import type { User } from "@/core/diary/user";
import { cursorOf } from "@/core/input/paging";
import { ok } from "@/core/input/result";
import { searchOf, wantedPhrases } from "@/core/search/entry-search";
import { matchesOfAny, type Span } from "@/core/search/query";
import { filtersIn, type Filters } from "@/ui/navigation/filters";
import type { Loaded, Query } from "../screen";

export interface EntryData extends Neighbours {
  entry: Entry;
  html: string;
  journals: Journal[];
  linkedFrom: ListedEntry[];
  /** Those of the list that it was opened from. */
  filters: Filters;
  titleMatches: Span[];
  /** Where that list goes on from it: to the newer ones, and from itself to the older. */
  cursors: Record<"oldest" | "newest", string>;
}

export async function load(diary: Diary, _user: User, query: Query, entry: Entry): Loaded<EntryData> {
  const parsed = entryFilters.safeParse(filtersIn(query)).data;
  const filters = parsed ? filtersIn(query) : {};
  const wanted = wantedPhrases(parsed && searchOf(parsed));
  const [html, [neighbours, journals, linking]] = await Promise.all([
    diary.htmlOf(entry, wanted),
    diary.readTogether((one) =>
      Promise.all([
        one.neighboursOf(entry, filters),
        one.listJournals(),
        one.listEntries({ linksTo: entry.id, limit: 100 }),
      ]),
    ),
  ]);
  return ok({
    entry,
    html,
    journals,
    linkedFrom: linking.kind === "ok" ? linking.value.items : [],
    filters,
    titleMatches: matchesOfAny(entry.title, wanted),
    cursors: { oldest: cursorOf(keyOfEntry(entry)), newest: cursorAfterEntry(entry) },
    ...neighbours,
  });
}
