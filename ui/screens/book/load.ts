import type { Diary } from "@/core/diary/diary";
import type { User } from "@/core/diary/user";
import { ok } from "@/core/input/result";
import type { Loaded, Query } from "../screen";

/** About 2,500 pages. A browser labours past that. */
const MOST_MARKUP = 5_000_000;

export interface BookData {
  chosen: Query;
  boundBook: Awaited<ReturnType<Diary["bindBook"]>>;
  isUnlocked: boolean;
}

export async function load(
  diary: Diary,
  _user: User,
  { title, author, from, to, journal, tag }: Query,
): Loaded<BookData> {
  const chosen = { title, author, from, to, journal, tag };
  return ok({
    chosen,
    boundBook: await diary.bindBook(chosen, MOST_MARKUP),
    isUnlocked: await diary.isUnlocked(),
  });
}
