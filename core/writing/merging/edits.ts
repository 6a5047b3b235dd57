import { diffArrays } from "diff";
import { commonEnds } from "../common-ends";

/** A stretch of the base text, and what one writer put in its place. */
export interface Edit {
  from: number;
  to: number;
  text: string;
}

/** What one merge may still spend, in comparisons. It is counted and not timed, so a merge is the same on any device. */
export interface Budget {
  steps: number;
}

/** Splitting a text costs about a step for so many characters. */
const CHARACTERS_A_STEP = 8;

interface Piece {
  text: string;
  at: number;
}

class Spent extends Error {}

/** A writer's edits, in pieces that match `unit`. Once the budget is spent, all from the first to the last counts as one. */
export function editsOf(base: string, edited: string, unit: RegExp, budget: Budget): Edit[] {
  if (base === edited) return [];
  const { start, end } = commonLines(base, edited);
  const [was, is] = [base.slice(start, base.length - end), edited.slice(start, edited.length - end)];
  const spend = (steps: number): void => {
    if ((budget.steps -= steps) < 0) throw new Spent();
  };
  try {
    spend((was.length + is.length) / CHARACTERS_A_STEP);
    const [old, next] = [piecesOf(was, unit), piecesOf(is, unit)];
    // A piece that only one side has cannot be kept, and leaving those out makes a thorough rewriting quick to compare.
    const [one, other] = [sharedWith(next, old), sharedWith(old, next)];
    const changes = diffArrays(one, other, {
      comparator: (a, b) => (spend(a.text === b.text ? 1 : 4), a.text === b.text),
    });
    const edits: Edit[] = [];
    let [from, typedFrom, inOne, inOther] = [0, 0, 0, 0];
    const keep = (at: number, typedAt: number, length: number): void => {
      if (at > from || typedAt > typedFrom)
        edits.push({ from: start + from, to: start + at, text: is.slice(typedFrom, typedAt) });
      [from, typedFrom] = [at + length, typedAt + length];
    };
    for (const { added, removed, count } of changes) {
      for (let step = 0; step < count && !added && !removed; step++) {
        const [kept, typed] = [one[inOne + step], other[inOther + step]];
        if (kept && typed) keep(kept.at, typed.at, kept.text.length);
      }
      if (!added) inOne += count;
      if (!removed) inOther += count;
    }
    keep(was.length, is.length, 0);
    return edits;
  } catch (error) {
    if (!(error instanceof Spent)) throw error;
    return [{ from: start, to: base.length - end, text: is }];
  }
}

function piecesOf(text: string, unit: RegExp): Piece[] {
  return Array.from(text.matchAll(unit), (match) => ({ text: match[0], at: match.index }));
}

function sharedWith(others: Piece[], pieces: Piece[]): Piece[] {
  const texts = new Set(others.map(({ text }) => text));
  return pieces.filter(({ text }) => texts.has(text));
}

/** The ends that two texts share, cut where a line's words begin in both. */
function commonLines(one: string, other: string): { start: number; end: number } {
  const opensLine = (text: string, at: number): boolean => text[at - 1] === "\n" && text[at] !== "\n";
  let { start } = commonEnds(one, other);
  while (start > 0 && !(opensLine(one, start) && opensLine(other, start))) start--;
  let { end } = commonEnds(one.slice(start), other.slice(start));
  while (end > 0 && !(opensLine(one, one.length - end) && opensLine(other, other.length - end))) end--;
  return { start, end };
}
