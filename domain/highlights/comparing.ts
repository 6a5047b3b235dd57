import { termLineOf } from "@/core/search/terms";
import type { NewHighlight, WholeHighlight } from "./whole";

/** So many at one location are looked at, since KOReader's is a whole page. */
const AT_ONE_LOCATION = 30;

const keyOf = ({ text, note }: NewHighlight): string => termLineOf(text) || text || `note ${note}`;

/**
 * Which of an import's highlights are new, and which kept ones it has a longer passage or another note for.
 * One with an id is known by that, and any other by its words.
 */
export function compareWithKept(
  kept: WholeHighlight[],
  given: NewHighlight[],
): { fresh: NewHighlight[]; grown: WholeHighlight[] } {
  const ids = new Set(kept.map(({ id }) => id));
  const byWords = new Map<string, NewHighlight>(kept.map((one) => [keyOf(one), one]));
  const byLocation = new Map<number | null | undefined, WholeHighlight[]>();
  for (const one of kept)
    if (one.text && one.location)
      byLocation.set(one.location, [...(byLocation.get(one.location) ?? []), one].slice(-AT_ONE_LOCATION));

  const [fresh, changed] = [[] as NewHighlight[], new Set<NewHighlight>()];
  for (const one of given) {
    if (one.id) {
      if (ids.size < ids.add(one.id).size) fresh.push(one);
      continue;
    }
    const overlaps = ({ text }: NewHighlight): boolean =>
      Boolean(one.text) && (text.includes(one.text) || one.text.includes(text));
    const same = byWords.get(keyOf(one));
    const old = same ?? byLocation.get(one.location)?.find(overlaps);
    if (!old) {
      byWords.set(keyOf(one), one);
      fresh.push(one);
      continue;
    }
    if (!same && one.text.length > old.text.length)
      changed.add(Object.assign(old, { text: one.text, page: null, start: null, lastPage: null, end: null }));
    if (!old.note.includes(one.note))
      changed.add(
        Object.assign(old, { note: one.note.startsWith(old.note) ? one.note : `${old.note}\n\n${one.note}` }),
      );
  }
  return { fresh, grown: kept.filter((one) => changed.has(one)) };
}
