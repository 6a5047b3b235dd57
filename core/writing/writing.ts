import { mergeText, type Overlap } from "./merging/merge-text";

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

/** Text and tags are merged. A date or a mood cannot be, so there our change wins. */
export function mergeWriting(
  base: Writing,
  ours: Writing,
  theirs: Writing,
): { writing: Writing; overlaps: Overlap[] } {
  const title = mergeText(base.title.trim(), ours.title.trim(), theirs.title.trim());
  const content = mergeText(base.content, ours.content, theirs.content);
  const { pickedTags, ...changes } = changesBetween(base, ours);
  return {
    writing: {
      ...writingOf(theirs),
      ...changes,
      ...(pickedTags && { pickedTags: mergeNames(base.pickedTags, pickedTags, theirs.pickedTags) }),
      // The server trims a title, and a space just typed must not vanish under the caret.
      title: title.text === ours.title.trim() ? ours.title : title.text.replaceAll("\n", " / "),
      content: content.text,
    },
    overlaps: [...title.overlaps, ...content.overlaps],
  };
}

function mergeNames(base: string[], ours: string[], theirs: string[]): string[] {
  const isKept = (name: string): boolean =>
    !base.includes(name) || (ours.includes(name) && theirs.includes(name));
  return [...new Set([...theirs, ...ours])].filter(isKept);
}

function isSame(one: Writing[keyof Writing], other: Writing[keyof Writing]): boolean {
  return Array.isArray(one) ? String(one) === String(other) : one === other;
}
