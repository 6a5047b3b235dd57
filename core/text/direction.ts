const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufeff\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** By its first letter, as a browser decides. Nothing if it has no letter. */
export function directionOf(words: string): "ltr" | "rtl" | undefined {
  const [letter] = /\p{L}/u.exec(words) ?? [];
  return letter === undefined ? undefined : RIGHT_TO_LEFT.test(letter) ? "rtl" : "ltr";
}

export function hasRightToLeft(words: string): boolean {
  return RIGHT_TO_LEFT.test(words);
}
