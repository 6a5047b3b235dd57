import type { Diary } from "@/core/diary/diary";
import type { TrashedEntry } from "@/core/diary/entry";
import type { User } from "@/core/diary/user";
import type { Page } from "@/core/input/paging";
import { missing, ok } from "@/core/input/result";
import type { Loaded, Query } from "../screen";

export interface TrashData extends Page<TrashedEntry> {
  cursor: string | undefined;
}

export async function load(diary: Diary, _user: User, { cursor }: Query): Loaded<TrashData> {
  const page = await diary.listTrash({ cursor });
  return page.kind === "ok" ? ok({ ...page.value, cursor }) : missing;
}
