import type { Diary } from "@/core/diary/diary";
import type { Journal } from "@/core/diary/journal";
import type { User } from "@/core/diary/user";
import { ok } from "@/core/input/result";
import type { Loaded, Query } from "../screen";

export interface JournalData {
  journal: Journal;
  others: Journal[];
  /** How many of its entries are not sealed. */
  plainLeft: number;
}

export async function load(diary: Diary, _user: User, _query: Query, journal: Journal): Loaded<JournalData> {
  const [all, plainLeft] = await Promise.all([diary.listJournals(), diary.countPlainEntries(journal.id)]);
  return ok({ journal, others: all.filter(({ id }) => id !== journal.id), plainLeft });
}
