/** How long a stretch of the old text an edit replaced: all but what both texts start and end with. */
export function replacedLength(before: string, after: string): number {
  const most = Math.min(before.length, after.length);
  let kept = 0;
  while (kept < most && before[kept] === after[kept]) kept++;
  for (let back = 1; kept < most && before.at(-back) === after.at(-back); back++) kept++;
  return before.length - kept;
}

/** Whether an edit took away a paragraph's worth, or half of a short text. */
export function losesMuch(before: string, after: string): boolean {
  const lost = replacedLength(before, after);
  return lost >= 200 || (lost > 1 && lost * 2 >= before.length);
}
