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

function isSame(one: Writing[keyof Writing], other: Writing[keyof Writing]): boolean {
  return Array.isArray(one) ? String(one) === String(other) : one === other;
}
