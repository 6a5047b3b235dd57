import * as z from "zod";
import { dateField, idField, timeField } from "../input/fields";
import { cursorOf, instantField } from "../input/paging";
import { daysOf } from "../time/date-arithmetic";
import type { EntrySummary } from "./entry";

const LAST_ID = "ffffffff-ffff-ffff-ffff-ffffffffffff";

/** Entries sort by this, part by part. The time is only a minute, so the order of writing comes before the id. */
export const entryKey = z.tuple([dateField, z.boolean(), timeField, instantField, idField]);
export type EntryKey = z.infer<typeof entryKey>;

export function keyOfEntry({
  date,
  afterMidnight,
  time,
  createdAt,
  id,
}: Pick<EntrySummary, "date" | "afterMidnight" | "time" | "createdAt" | "id">): EntryKey {
  return [date, afterMidnight, time, createdAt.toISOString(), id];
}

/** A list that goes back from here begins with the last entry of that month. */
export function cursorAfterMonth(month: string): string {
  const last = /^\d{4}-(0[1-9]|1[0-2])$/.test(month) ? daysOf(month).at(-1) : month;
  return cursorOf([last, true, "23:59", "9999-12-31T23:59:59.999Z", LAST_ID]);
}

/** A list that goes back from here begins with this very entry. */
export function cursorAfterEntry(entry: Parameters<typeof keyOfEntry>[0]): string {
  return cursorOf(keyOfEntry({ ...entry, id: LAST_ID }));
}
