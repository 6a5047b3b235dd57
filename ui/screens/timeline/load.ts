import type { Diary } from "@/core/diary/diary";
import type { ListedEntry } from "@/core/diary/entry";
import type { Journal } from "@/core/diary/journal";
import type { User } from "@/core/diary/user";
import type { Page } from "@/core/input/paging";
import { missing, ok } from "@/core/input/result";
import { diaryClock } from "@/core/time/zones";
import type { Loaded, Query } from "../screen";

export interface TimelineData {
  query: Record<"cursor" | "book" | "journal" | "date", string | undefined>;
  /** Whether it is the first page of the whole diary. */
  isFront: boolean;
  today: string;
  page: Page<ListedEntry>;
  journals: Journal[];
  /** The latest entry of today's date in an earlier year. */
  onThisDay: Page<ListedEntry> | undefined;
}

export async function load(
  diary: Diary,
  user: User,
  { cursor, book, journal, date }: Query,
): Loaded<TimelineData> {
  const query = { cursor, book, journal, date };
  const isFront = !Object.values(query).some(Boolean);
  const today = diaryClock(user).date;
  const [page, journals, earlier] = await diary.readTogether((together) =>
    Promise.all([
      together.listEntries({ cursor, book, journal, from: date, to: date }),
      together.listJournals(),
      isFront ? together.listEntries({ anniversary: today, limit: 1 }) : undefined,
    ]),
  );
  if (page.kind !== "ok") return missing;
  const onThisDay = earlier?.kind === "ok" ? earlier.value : undefined;
  return ok({ query, isFront, today, page: page.value, journals, onThisDay });
}
