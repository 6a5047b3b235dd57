import { UNSPACED } from "../search/terms";

// A character of an unspaced script counts as a word, as its writers count them.
const WORD = new RegExp(String.raw`(?=\p{L})[${UNSPACED}]|[\p{L}\p{N}][^\s—–${UNSPACED}]*`, "gu");

export function wordCount(markdown: string): number {
  return markdown.replace(/\]\([^\s)\]]{1,2000}(\)|(?= "))|\[[xX]\] /g, "").match(WORD)?.length ?? 0;
}
