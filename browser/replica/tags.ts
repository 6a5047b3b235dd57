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
        id: standInId(key),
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

/** For a tag that the server has yet to hear of. */
export function standInId(key: string): string {
  const digest = Array.from(key).reduce(
    (sum, letter) => (sum * 131 + (letter.codePointAt(0) ?? 0)) % 2 ** 44,
    0,
  );
  return `00000000-0000-4000-8000-${digest.toString(16).padStart(12, "0")}`;
}
