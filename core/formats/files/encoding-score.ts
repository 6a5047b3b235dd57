import iconv from "iconv-lite";

const PUNCTUATION = /[‘’‚“”„–—―…•«»°£€§©®·½¼¾×÷±´\u00a0\u3000-\u303f\uff01-\uff5e\ufe30-\ufe6f─-╿■-◯★☆※]/u;
const LATIN = /\p{sc=Latin}/u;
const ASCII_LETTER = /[a-z]/i;

/**
 * How much a decoding looks like writing: the share of its characters beyond ASCII that are ordinary where
 * they stand. Bytes read in the wrong encoding give rare ideographs, strings of accents and stray symbols.
 */
export function encodingScore(text: string): number {
  const characters = Array.from(text);
  let [ordinary, judged] = [0, 0];
  for (const [at, character] of characters.entries()) {
    if (/[\t\n\f\r -~]/.test(character)) continue;
    judged++;
    if (isOrdinary(character, characters.slice(Math.max(0, at - 3), at).join(""), characters[at + 1] ?? "")) {
      ordinary++;
    }
  }
  return judged === 0 ? 1 : ordinary / judged;
}

function isOrdinary(character: string, before: string, next: string): boolean {
  const previous = before.at(-1) ?? "";
  if (/[ÂÃ]/.test(previous) && !/[a-zÀ-ÿ]/i.test(character)) return false;
  if (PUNCTUATION.test(character)) return true;
  if (/[¿¡]/.test(character)) return !LATIN.test(previous) && LATIN.test(next);
  if (/[™†‡¶‰¢¥]/.test(character)) return /^[\s\d.,;:)]?$/.test(next);
  if (/[²³]/.test(character)) return /[\dm]/.test(previous);
  if (/[ºª]/.test(character)) return /[\dNn.]/.test(previous);
  if (LATIN.test(character)) {
    const breaksCase = /\p{Ll}/u.test(previous) && /\p{Lu}/u.test(character);
    const accents = /^[^\0-~]+$/.test(before.slice(-2) + next) && before.length >= 2 && LATIN.test(previous);
    return !breaksCase && !accents && !/[^\0-~\p{L}\p{P}\p{Z}°£€©®]/u.test(previous + next);
  }

  // Western text read as a double-byte encoding leaves single foreign letters inside its words.
  const neighbours = previous + next;
  if (ASCII_LETTER.test(neighbours) && !/[^\0-~]/.test(neighbours)) return false;
  if (/\p{sc=Han}/u.test(character)) return commonIdeographs().has(character);
  return /(?![\uff61-\uffdc])[\p{L}\p{M}\p{Emoji_Presentation}・]/u.test(character) && character !== "ゞ";
}

let common: Set<string> | undefined;

/** China, Taiwan and Japan each put their everyday characters first in their character sets. */
function commonIdeographs(): Set<string> {
  const firstLevels = [
    ["gb2312", 0xb0, 0xd7],
    ["big5", 0xa4, 0xc6],
    ["shift_jis", 0x88, 0x97],
  ] as const;
  common ??= new Set(
    firstLevels.flatMap(([encoding, firstRow, lastRow]) => {
      const bytes: number[] = [];
      for (let row: number = firstRow; row <= lastRow; row++) {
        for (let cell = encoding === "gb2312" ? 0xa1 : 0x40; cell < 0xff; cell++) bytes.push(row, cell, 0x0a);
      }
      return Array.from(iconv.decode(Buffer.from(bytes), encoding));
    }),
  );
  return common;
}
