import type { Diary } from "@/core/diary/diary";
import type { Entry } from "@/core/diary/entry";
import type { User } from "@/core/diary/user";
import type { Page } from "@/core/input/paging";
import { missing, ok } from "@/core/input/result";
import { PHOTO_IN_TEXT } from "@/core/markdown/photo-links";
import { wordCount } from "@/core/text/word-count";
import { differencesOf, type Difference } from "@/core/writing/diff";
import type { Loaded, Query } from "../screen";

/** A version, set against the entry as it is now. */
interface ComparedVersion {
  id: string;
  savedAt: Date;
  wordCount: number;
  /** Only if it differs. */
  title: Difference[] | undefined;
  content: Difference[];
}

export interface HistoryData extends Page<ComparedVersion> {
  entry: Entry;
  cursor: string | undefined;
}

export async function load(diary: Diary, _user: User, { cursor }: Query, entry: Entry): Loaded<HistoryData> {
  const versions = await diary.listVersions(entry.id, { cursor });
  if (versions.kind !== "ok") return missing;
  const items = versions.value.items.map(({ id, savedAt, title, content }) => ({
    id,
    savedAt,
    wordCount: wordCount(content),
    title: title === entry.title ? undefined : compare(entry.title, title),
    content: compare(entry.content, content),
  }));
  return ok({ entry, cursor, items, nextCursor: versions.value.nextCursor });
}

function compare(now: string, then: string): Difference[] {
  const readable = (text: string): string => text.replace(PHOTO_IN_TEXT, "[photo]");
  return differencesOf(readable(now), readable(then));
}
