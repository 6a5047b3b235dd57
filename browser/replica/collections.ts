// What `group by` and `order by` do for the server.
import { addToGroup } from "@/core/groups";

export function grouped<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) addToGroup(groups, keyOf(item), item);
  return groups;
}

/** By code units, as the database's `C` order nearly is. */
export function compare<T extends string | number>(a: T, b: T): number {
  return Number(a > b) - Number(a < b);
}
