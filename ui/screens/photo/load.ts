import type { Diary } from "@/core/diary/diary";
import type { DatedPhoto } from "@/core/diary/entry";
import type { User } from "@/core/diary/user";
import { ok } from "@/core/input/result";
import type { Photo } from "@/core/markdown/media-links";
import type { Loaded, Query } from "../screen";

export interface PhotoData {
  photo: Photo;
  /** The newest entry that shows it. */
  shownIn: DatedPhoto | undefined;
}

export async function load(diary: Diary, _user: User, _query: Query, photo: Photo): Loaded<PhotoData> {
  const found = await diary.listPhotos({ photo: photo.id, limit: 1 });
  return ok({ photo, shownIn: found.kind === "ok" ? found.value.items[0] : undefined });
}
