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
}

export async function load(diary: Diary, user: User, query: Query): Loaded<OnThisDayData> {
  const today = diaryClock(user).date;
  const { date = today, cursor } = query;
  const [page, journals] = await Promise.all([
    diary.listEntries({ anniversary: date, cursor }),
    diary.listJournals(),
  ]);
  return page.kind === "ok" ? ok({ ...page.value, date, today, cursor, journals }) : missing;
}
