import type { Diary } from "@/core/diary/diary";
import type { DatedPhoto } from "@/core/diary/entry";
import type { User } from "@/core/diary/user";
import type { Page } from "@/core/input/paging";
import { missing, ok } from "@/core/input/result";
import type { Loaded, Query } from "../screen";

export interface PhotosData extends Page<DatedPhoto> {
  cursor: string | undefined;
}

export async function load(diary: Diary, _user: User, { cursor }: Query): Loaded<PhotosData> {
  const page = await diary.listPhotos({ cursor, limit: 60 });
  return page.kind === "ok" ? ok({ ...page.value, cursor }) : missing;
}
