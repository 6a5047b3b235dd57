import type { Diary } from "@/core/diary/diary";
import type { Entry } from "@/core/diary/entry";
import type { User } from "@/core/diary/user";
import { ok, type Invalid } from "@/core/input/result";
import { filtersIn, type Filters } from "@/ui/navigation/filters";
import { loadFilterChoices, type FilterChoices } from "../filter-choices";
import type { Loaded, Query } from "../screen";

export interface ReadData {
  filters: Filters;
  cursor: string | undefined;
  nextCursor: string | null;
  entries: { entry: Entry; html: string }[];
  refusal: Invalid | undefined;
  choices: FilterChoices;
}

export async function load(diary: Diary, _user: User, query: Query): Loaded<ReadData> {
  const filters = filtersIn(query);
  const { cursor } = query;
  const [page, choices] = await Promise.all([
    diary.readEntries({ ...filters, cursor }),
    loadFilterChoices(diary),
  ]);
  const { items, nextCursor } = page.kind === "ok" ? page.value : { items: [], nextCursor: null };
  const entries = [];
  // One at a time, so that others get their turn in between.
  for (const entry of items) entries.push({ entry, html: await diary.htmlOf(entry) });
  return ok({
    filters,
    cursor,
    nextCursor,
    entries,
    choices,
    refusal: page.kind === "ok" ? undefined : page,
  });
}
