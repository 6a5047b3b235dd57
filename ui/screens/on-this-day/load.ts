import type { ListedHighlight } from "@/core/library/highlight";
import type { Diary } from "@/core/diary/diary";
import type { ListedEntry } from "@/core/diary/entry";
import type { Journal } from "@/core/diary/journal";
import type { User } from "@/core/diary/user";
import type { Page } from "@/core/input/paging";
import { missing, ok } from "@/core/input/result";
import { diaryClock } from "@/core/time/zones";
import type { Loaded, Query } from "../screen";

export interface OnThisDayData extends Page<ListedEntry> {
  date: string;
  today: string;
  cursor: string | undefined;
  journals: Journal[];
  highlights: Page<ListedHighlight> | undefined;
}

export async function load(diary: Diary, user: User, query: Query): Loaded<OnThisDayData> {
  const today = diaryClock(user).date;
  const { date = today, cursor } = query;
  const [page, journals, kept] = await Promise.all([
    diary.listEntries({ anniversary: date, cursor }),
    diary.listJournals(),
    cursor ? undefined : diary.library?.listHighlights({ anniversary: date, limit: 10 }),
  ]);
  const highlights = kept?.kind === "ok" && kept.value.items.length > 0 ? kept.value : undefined;
  return page.kind === "ok" ? ok({ ...page.value, date, today, cursor, journals, highlights }) : missing;
}
