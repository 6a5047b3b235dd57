// Which words count as near to one that found nothing.
import { distance } from "fastest-levenshtein";
import { termLineOf } from "./terms";

const [SHORTEST, LONGEST] = [3, 24];
/** From this length, two slips still leave a word recognisable. */
const LONG_WORD = 6;
const MOST_LETTERS = 64;
const MOST_OFFERED = 3;

export class Misspelling {
  /** Every term that is one slip away: a letter missing, added, wrong or out of turn. */
  readonly slips = new Set<string>();
  /** It without an ending. */
  readonly stems: string[] = [];
  /** A word that is two slips away must begin with this. */
  readonly start: string | undefined;

  constructor(readonly term: string) {
    const letters = Array.from(term);
    if (letters.length < SHORTEST || letters.length > LONGEST || !/\p{L}/u.test(term)) return;
    const alphabet = alphabetAround(term);
    for (let at = 0; at <= letters.length; at++) {
      const [before, here = "", next = ""] = [letters.slice(0, at).join(""), letters[at], letters[at + 1]];
      const after = letters.slice(at + 2).join("");
      this.slips.add(before + next + after).add(before + next + here + after);
      for (const letter of alphabet)
        this.slips.add(before + letter + next + after).add(before + letter + here + next + after);
      if (at > SHORTEST && at < letters.length && at >= letters.length - 4) this.stems.push(before);
    }
    this.slips.delete(term);
    if (letters.length >= LONG_WORD) this.start = letters.slice(0, SHORTEST).join("");
  }

  /** Of some of a diary's terms, with how often each was seen: the nearest few, the commonest first. */
  nearestOf(seen: Iterable<[word: string, count: number]>): string[] {
    const near = [...seen]
      .map(([word, count]) => ({ word, count, slips: this.slipsTo(word) }))
      .filter(({ slips }) => slips > 0)
      .sort((a, b) => a.slips - b.slips || b.count - a.count || (a.word < b.word ? -1 : 1));
    return near.flatMap(({ word, slips }) => (slips === near[0]?.slips ? word : [])).slice(0, MOST_OFFERED);
  }

  /** 0 if it is not near. */
  slipsTo(word: string): number {
    if (this.slips.has(word)) return 1;
    const isNear = this.start && word.startsWith(this.start) && distance(this.term, word) === 2;
    return isNear || this.stems.includes(word) ? 2 : 0;
  }
}

/** Unicode keeps a script's letters together, so those near a word's own are its alphabet. */
function alphabetAround(term: string): string[] {
  const middle = /\p{L}/u.exec(term)?.[0].codePointAt(0) ?? 0;
  const block = Array.from({ length: 128 }, (_, at) => middle - (middle % 128) + at);
  return block
    .sort((a, b) => Math.abs(a - middle) - Math.abs(b - middle))
    .map((code) => String.fromCodePoint(code))
    .filter((letter) => /[\p{L}\p{M}]/u.test(letter) && termLineOf(letter) === ` ${letter}`)
    .slice(0, MOST_LETTERS);
}
