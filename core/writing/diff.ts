import { diffLines, diffWordsWithSpace } from "diff";
import { commonEnds } from "./common-ends";

export interface Difference {
  kind: "same" | "removed" | "added";
  text: string;
}

const PATIENCE_MS = 30;
/** Splitting more than this into words would alone take that long. */
const LONGEST_BY_WORDS = 150_000;

/** Word by word, else line by line. What is too unlike to compare quickly counts as one replacement. */
export function differencesOf(before: string, after: string, mostParts = Infinity): Difference[] {
  // The ends that they share, less the words that a change runs into.
  let { start, end } = commonEnds(before, after);
  while (start > 0 && !/\s/.test(before.charAt(start - 1))) start--;
  while (end > 0 && !/\s/.test(before.charAt(before.length - end))) end--;
  const [was, is] = [before.slice(start, before.length - end), after.slice(start, after.length - end)];

  const options = { timeout: PATIENCE_MS, maxEditLength: mostParts };
  const length = was.length + is.length;
  const changes =
    (length <= LONGEST_BY_WORDS ? diffWordsWithSpace(was, is, options) : undefined) ??
    (length <= 20 * LONGEST_BY_WORDS ? diffLines(was, is, options) : undefined);
  const middle: Difference[] = changes?.map(({ added, removed, value }) => ({
    kind: added ? "added" : removed ? "removed" : "same",
    text: value,
  })) ?? [
    { kind: "removed", text: was },
    { kind: "added", text: is },
  ];
  const same = (text: string): Difference => ({ kind: "same", text });
  return [same(before.slice(0, start)), ...middle, same(before.slice(before.length - end))].filter(
    ({ text }) => text !== "",
  );
}
