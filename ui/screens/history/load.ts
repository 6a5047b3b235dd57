import type { Diary } from "@/core/diary/diary";
import type { Entry } from "@/core/diary/entry";
import type { User } from "@/core/diary/user";
import type { Page } from "@/core/input/paging";
import { missing, ok } from "@/core/input/result";
import type { ComparedVersion } from "@/core/writing/compare-versions";
import type { Loaded, Query } from "../screen";

export interface HistoryData extends Page<ComparedVersion> {
  entry: Entry;
  cursor: string | undefined;
}

export async function load(diary: Diary, _user: User, { cursor }: Query, entry: Entry): Loaded<HistoryData> {
  const versions = await diary.listVersions(entry.id, { cursor });
  if (versions.kind !== "ok") return missing;
  const items = await diary.compareVersions(entry, versions.value.items);
  return ok({ entry, cursor, items, nextCursor: versions.value.nextCursor });
}
