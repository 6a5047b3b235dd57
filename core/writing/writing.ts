import type { Place } from "../diary/entry";

/** The parts of an entry that its writer edits. */
export interface Writing {
  title: string;
  content: string;
  date: string;
  time: string;
  timeZone: string;
  journalId: string;
  mood: string | null;
  starred: boolean;
  /** Absent from a draft that an earlier release left, which then says nothing of it. */
  place?: Place | null;
  /** Those that do not follow from a `#tag` in the text. */
  pickedTags: string[];
}

const PARTS = [
  "title",
  "content",
  "date",
  "time",
  "timeZone",
  "journalId",
  "mood",
  "starred",
  "place",
  "pickedTags",
] as const;

export function writingOf(entry: Writing): Writing {
  return Object.fromEntries(PARTS.map((part) => [part, entry[part]])) as unknown as Writing;
}

export function changesBetween(before: Writing, after: Writing): Partial<Writing> {
  return Object.fromEntries(
    PARTS.filter((part) => !isSame(before[part], after[part])).map((part) => [part, after[part]]),
  );
}

export function isSameWriting(one: Writing, other: Writing): boolean {
  return PARTS.every((part) => isSame(one[part], other[part]));
}

export function isBlank({ title, content, mood }: Pick<Writing, "title" | "content" | "mood">): boolean {
  return !/\S/.test(title) && !/\S/.test(content) && !mood;
}

function isSame(before: Writing[keyof Writing], after: Writing[keyof Writing]): boolean {
  if (before === after || after === undefined) return true;
  if (Array.isArray(before) || Array.isArray(after)) return JSON.stringify(before) === JSON.stringify(after);
  if (!before || !after || typeof before !== "object" || typeof after !== "object") return false;
  return (
    before.name === after.name && before.latitude === after.latitude && before.longitude === after.longitude
  );
}
