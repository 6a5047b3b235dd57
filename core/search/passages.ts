// A long entry's plain text is kept in pieces, so that a search reads only those around its match.
import { characterCount } from "../text/plain";
import { eachToken } from "./terms";

export const LONGEST_WITHOUT_PASSAGES = 2000;
const PASSAGE_LENGTH = 500;

export interface Passages {
  texts: string[];
  /** Where each one's terms start in the line of terms, and last where they all end. From 1, in code points, as SQL counts. */
  starts: number[];
}

/** `words` is the text's line of terms. */
export function passagesOf(text: string): { words: string; passages: Passages } {
  const passages: Passages = { texts: [], starts: [1] };
  const lines: string[] = [];
  let [from, line] = [0, ""];
  const cutAt = (to: number): void => {
    passages.texts.push(text.slice(from, to));
    passages.starts.push((passages.starts.at(-1) ?? 0) + characterCount(line));
    lines.push(line);
    [from, line] = [to, ""];
  };
  let termEnd = 0;
  const cutUpTo = (limit: number): void => {
    while (limit - from >= PASSAGE_LENGTH) {
      const to = Math.max(termEnd, from + PASSAGE_LENGTH);
      cutAt(/[\udc00-\udfff]/.test(text.charAt(to)) ? to + 1 : to);
    }
  };
  for (const { term, start, end } of eachToken(text)) {
    cutUpTo(start);
    line += ` ${term}`;
    termEnd = end;
  }
  cutUpTo(text.length);
  cutAt(text.length);
  return { words: lines.join(""), passages };
}
