import { changesBetween, writingOf, type Writing } from "../writing";
import { mergeText, type Overlap } from "./merge-text";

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
