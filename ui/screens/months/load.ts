import type { Diary } from "@/core/diary/diary";
import type { User } from "@/core/diary/user";
import { ok } from "@/core/input/result";
import { filtersIn, type Filters } from "@/ui/navigation/filters";
import type { Loaded, Query } from "../screen";

export interface MonthsData {
  months: string[];
  filters: Filters;
}

export async function load(diary: Diary, _user: User, query: Query): Loaded<MonthsData> {
  // A range of dates would shut out the month that is asked for.
  const filters = filtersIn({ ...query, from: undefined, to: undefined, anniversary: undefined });
  return ok({ months: await diary.listMonths(), filters });
}
