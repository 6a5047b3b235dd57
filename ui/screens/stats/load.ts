import type { Diary } from "@/core/diary/diary";
import type { Stats } from "@/core/diary/stats";
import type { User } from "@/core/diary/user";
import { ok } from "@/core/input/result";
import { diaryClock } from "@/core/time/zones";
import type { Loaded, Query } from "../screen";

export interface StatsData {
  stats: Stats;
  thisMonth: string;
  /** The one that was asked for, month by month. */
  year: string | undefined;
}

export async function load(diary: Diary, user: User, { year }: Query): Loaded<StatsData> {
  return ok({ stats: await diary.getStats(), thisMonth: diaryClock(user).date.slice(0, 7), year });
}
