import { mergeText, type Overlap } from "./merge";

/** The parts of an entry that its writer edits. */
export interface Writing {
  title: string;
  content: string;
  date: string;
  time: string;
  timeZone: string;
}

const PARTS = ["title", "content", "date", "time", "timeZone"] as const;

export function writingOf({ title, content, date, time, timeZone }: Writing): Writing {
  return { title, content, date, time, timeZone };
}

export function changesBetween(before: Writing, after: Writing): Partial<Writing> {
  return Object.fromEntries(
    PARTS.filter((part) => before[part] !== after[part]).map((part) => [part, after[part]]),
  );
}

export function isSameWriting(one: Writing, other: Writing): boolean {
  return PARTS.every((part) => one[part] === other[part]);
}

export function isBlank({ title, content }: Pick<Writing, "title" | "content">): boolean {
  return !/\S/.test(title) && !/\S/.test(content);
}

/** Text is merged. A date cannot be, so there our change wins. */
export function mergeWriting(
  base: Writing,
  ours: Writing,
  theirs: Writing,
): { writing: Writing; overlaps: Overlap[] } {
  const title = mergeText(base.title.trim(), ours.title.trim(), theirs.title.trim());
  const content = mergeText(base.content, ours.content, theirs.content);
  return {
    writing: {
      ...writingOf(theirs),
      ...changesBetween(base, ours),
      // The server trims a title, and a space just typed must not vanish under the caret.
      title: title.text === ours.title.trim() ? ours.title : title.text.replaceAll("\n", " / "),
      content: content.text,
    },
    overlaps: [...title.overlaps, ...content.overlaps],
  };
}
