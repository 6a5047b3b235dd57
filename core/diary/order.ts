import { z } from "zod";
import { dateField, idField, timeField } from "../input/fields";
import { instantField } from "../input/paging";
import type { EntrySummary } from "./entry";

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
