/** Puts an item at the end of its key's list. `Map.groupBy` wants all items at once, and Node 20 lacks it. */
export function addToGroup<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!groups.get(key)?.push(item)) groups.set(key, [item]);
}
