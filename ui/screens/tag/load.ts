import type { Diary } from "@/core/diary/diary";
import type { ListedEntry } from "@/core/diary/entry";
import type { Journal } from "@/core/diary/journal";
import type { Label } from "@/core/diary/label";
import type { User } from "@/core/diary/user";
import type { Page } from "@/core/input/paging";
import { missing, ok } from "@/core/input/result";
import type { Book } from "@/core/library/library";
import type { Loaded, Query } from "../screen";

export interface TagData {
  tag: Label;
  /** The shelf's. */
  cursor: string | undefined;
  shelf: Page<Book> | undefined;
  /** The latest few. The search has the rest. */
  entries: Page<ListedEntry> | undefined;
  journals: Journal[];
  /** The tags that it could be merged into. */
  others: string[];
}

export async function load(diary: Diary, _user: User, { cursor }: Query, tag: Label): Loaded<TagData> {
  const [shelf, found, journals, names] = await Promise.all([
    diary.library?.listBooks({ tag: tag.name, cursor }),
    cursor ? undefined : diary.listEntries({ tag: tag.name, limit: 10 }),
    diary.listJournals(),
    diary.listTagNames(),
  ]);
  if (shelf?.kind === "invalid") return missing;
  const entries = found?.kind === "ok" && found.value.items.length > 0 ? found.value : undefined;
  const others = names.filter((name) => name !== tag.name);
  return ok({ tag, cursor, shelf: shelf?.value, entries, journals, others });
}
