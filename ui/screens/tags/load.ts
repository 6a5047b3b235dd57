import type { Diary } from "@/core/diary/diary";
import type { CountedLabel } from "@/core/diary/label";
import type { User } from "@/core/diary/user";
import type { Page } from "@/core/input/paging";
import { missing, ok } from "@/core/input/result";
import type { Loaded, Query } from "../screen";

export interface TagsData {
  page: Page<CountedLabel>;
  cursor: string | undefined;
}

export async function load(diary: Diary, _user: User, { cursor }: Query): Loaded<TagsData> {
  const page = await diary.listTags({ cursor, limit: 100 });
  return page.kind === "ok" ? ok({ page: page.value, cursor }) : missing;
}
