import type * as z from "zod";
import { diaryClock } from "../time/zones";
import type { Writing } from "../writing/writing";
import type { newEntryInput } from "./entry-input";
import type { User } from "./user";

/** What was sent for a new entry, with all that it left out filled in. Only a store knows the default journal. */
export function withDefaults(
  { timeZone: ownZone, dayEndsAt }: Pick<User, "timeZone" | "dayEndsAt">,
  given: z.output<typeof newEntryInput>,
): Omit<Writing, "journalId"> {
  const { title = "", content = "", mood = null, starred = false, place = null } = given;
  const { timeZone = ownZone, tags = [], pickedTags = tags } = given;
  const now = diaryClock({ timeZone, dayEndsAt });
  const { date = now.date, time = now.time } = given;
  return { title, content, date, time, timeZone, mood, starred, place, pickedTags };
}
