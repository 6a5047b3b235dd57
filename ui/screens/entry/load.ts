import type { Diary } from "@/core/diary/diary";
import type { Entry, Neighbours } from "@/core/diary/entry";
import type { Journal } from "@/core/diary/journal";
import type { User } from "@/core/diary/user";
import { ok } from "@/core/input/result";
import type { Loaded, Query } from "../screen";

export interface EntryData extends Neighbours {
  entry: Entry;
  html: string;
  journals: Journal[];
}

export async function load(diary: Diary, _user: User, _query: Query, entry: Entry): Loaded<EntryData> {
  const [html, neighbours, journals] = await Promise.all([
    diary.htmlOf(entry),
    diary.neighboursOf(entry),
    diary.listJournals(),
  ]);
  return ok({ entry, html, journals, ...neighbours });
}
