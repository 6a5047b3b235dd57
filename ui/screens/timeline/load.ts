import type { Diary } from "@/core/diary/diary";
import type { ListedEntry } from "@/core/diary/entry";
import type { Journal } from "@/core/diary/journal";
import { cursorAfterMonth, keyOfEntry } from "@/core/diary/order";
import type { User } from "@/core/diary/user";
import { cursorOf, type Page } from "@/core/input/paging";
import { missing, ok } from "@/core/input/result";
import { diaryClock } from "@/core/time/zones";
import { addressOf } from "@/ui/navigation/address";
import { filtersIn, type Filters } from "@/ui/navigation/filters";
import type { Loaded, Query } from "../screen";
import { cursorAbove } from "./cursor-above";

export interface TimelineData {
  filters: Filters;
  cursor: string | undefined;
  /** Whether it is the first page of the whole diary. */
  isFront: boolean;
  today: string;
  /** Whether sealed entries are among those listed. */
  isUnlocked: boolean;
  page: Page<ListedEntry>;
  /** The key of its first entry, if there may be newer ones. */
  above: string | undefined;
  journals: Journal[];
  /** The latest entry of today's date in an earlier year. */
  onThisDay: Page<ListedEntry> | undefined;
  /** While entries are being selected. */
  selection: { total: number; tags: string[] } | undefined;
}

const PAGE = 30;

export async function load(diary: Diary, user: User, query: Query): Loaded<TimelineData> {
  const filters = filtersIn(query);
  const { select } = query;
  if (query.above) {
    const cursor = await cursorAbove(diary, filters, query.above, PAGE);
    return { kind: "redirect", to: addressOf("/entries", { ...filters, cursor, select }) };
  }
  const cursor = query.cursor ?? (query.month && cursorAfterMonth(query.month));
  const isFront = !cursor && Object.keys(filters).length === 0;
  const today = diaryClock(user).date;
  const [page, journals, isUnlocked, earlier, total, tags] = await diary.readTogether((together) =>
    Promise.all([
      together.listEntries({ ...filters, cursor, limit: PAGE }),
      together.listJournals(),
      together.isUnlocked(),
      isFront && !select ? together.listEntries({ anniversary: today, limit: 1 }) : undefined,
      select ? together.countEntries(filters) : undefined,
      select ? together.listTagNames() : [],
    ]),
  );
  if (page.kind !== "ok") return missing;
  const [first] = page.value.items;
  return ok({
    ...{ filters, cursor, isFront, today, journals, isUnlocked },
    page: page.value,
    above: cursor && (first ? cursorOf(keyOfEntry(first)) : cursor),
    onThisDay: earlier?.kind === "ok" ? earlier.value : undefined,
    selection: total?.kind === "ok" ? { total: total.value, tags } : undefined,
  });
}
