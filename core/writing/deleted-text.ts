import { commonEnds } from "./common-ends";

/** How long a stretch of the old text an edit replaced: all but what both texts start and end with. */
export function replacedLength(before: string, after: string): number {
  const { start, end } = commonEnds(before, after);
  return before.length - start - end;
}

/** Whether an edit took away a paragraph's worth, or half of a short text. */
export function losesMuch(before: string, after: string): boolean {
  const lost = replacedLength(before, after);
  return lost >= 200 || (lost > 1 && lost * 2 >= before.length);
}
