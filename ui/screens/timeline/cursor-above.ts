import type { Diary } from "@/core/diary/diary";
import type { Entry } from "@/core/diary/entry";
import { keyOfEntry } from "@/core/diary/order";
import { cursorOf } from "@/core/input/paging";
import type { Filters } from "@/ui/navigation/filters";
import { listAddress } from "@/ui/navigation/filters";

/** The cursor of a page that has so many entries above a key. Undefined if the list's first page will do. */
export async function cursorAbove(
  diary: Diary,
  filters: Filters,
  key: string,
  count: number,
): Promise<string | undefined> {
  const newer = await diary.listEntries({ ...filters, order: "oldest", cursor: key, limit: count + 1 });
  const top = newer.kind === "ok" ? newer.value.items[count] : undefined;
  return top && cursorOf(keyOfEntry(top));
}

/** The list at the spot where an entry stands, with one newer entry above it. Near the top, that is the first page. */
export async function addressAround(diary: Diary, entry: Entry, filters: Filters): Promise<string> {
  const key = cursorOf(keyOfEntry(entry));
  const isFarDown = await cursorAbove(diary, filters, key, 3);
  return listAddress(filters, isFarDown && (await cursorAbove(diary, filters, key, 1)));
}
