import type { CountedLabel } from "@/core/diary/label";
import { termLineOf } from "@/core/search/terms";
import { keyOf } from "@/core/text/tags";
import type { Store } from "./store";

/** In no order, and without those that only the trash has. */
export function tagsIn(store: Store): (CountedLabel & { terms: string })[] {
  return store.memo("tags", () => {
    const used = new Map<string, { name: string; entryCount: number }>();
    for (const name of store.live.flatMap(({ tags = [] }) => tags))
      used.set(keyOf(name), { name, entryCount: (used.get(keyOf(name))?.entryCount ?? 0) + 1 });
    const known = new Map(Object.values(store.lists.tag).map((tag) => [keyOf(tag.name), tag]));
    return [...new Set([...used.keys(), ...known.keys()])]
      .map((key) => ({
        id: known.has(key) ? "" : standInId(key),
        name: key,
        bookCount: 0,
        entryCount: 0,
        ...used.get(key),
        ...known.get(key),
      }))
      .filter(({ bookCount, entryCount }) => bookCount + entryCount > 0)
      .map((tag) => ({ ...tag, terms: termLineOf(tag.name) }));
  });
}

const standIns = new Map<string, string>();

/** For a tag that the server has yet to hear of, or never will. It goes into an address, and so says nothing of the name. */
export function standInId(key: string): string {
  if (!standIns.has(key)) standIns.set(key, crypto.randomUUID());
  return standIns.get(key) as string;
}
