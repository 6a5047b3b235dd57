import type { Diary } from "@/core/diary/diary";
import type { TrashedEntry } from "@/core/diary/entry";
import type { User } from "@/core/diary/user";
import type { Page } from "@/core/input/paging";
import { missing, ok } from "@/core/input/result";
import type { Loaded, Query } from "../screen";

export interface TrashData extends Page<TrashedEntry> {
  cursor: string | undefined;
  /** How many there are in all, while entries are being selected. */
  total: number | undefined;
}

export async function load(diary: Diary, _user: User, { cursor, select }: Query): Loaded<TrashData> {
  const page = await diary.listTrash({ cursor });
  const total = select ? await diary.countTrash() : undefined;
  return page.kind === "ok" ? ok({ ...page.value, cursor, total }) : missing;
}
