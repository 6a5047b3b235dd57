import type { Diary } from "@/core/diary/diary";
import type { Entry, ListedEntry, Neighbours } from "@/core/diary/entry";
import type { Journal } from "@/core/diary/journal";
import type { User } from "@/core/diary/user";
import { ok } from "@/core/input/result";
import type { Loaded, Query } from "../screen";

export interface EntryData extends Neighbours {
  entry: Entry;
  html: string;
  journals: Journal[];
  linkedFrom: ListedEntry[];
}

export async function load(diary: Diary, _user: User, _query: Query, entry: Entry): Loaded<EntryData> {
  const [html, [neighbours, journals, linking]] = await Promise.all([
    diary.htmlOf(entry),
    diary.readTogether((one) =>
      Promise.all([
        one.neighboursOf(entry),
        one.listJournals(),
        one.listEntries({ linksTo: entry.id, limit: 100 }),
      ]),
    ),
  ]);
  return ok({
    entry,
    html,
    journals,
    linkedFrom: linking.kind === "ok" ? linking.value.items : [],
    ...neighbours,
  });
}
