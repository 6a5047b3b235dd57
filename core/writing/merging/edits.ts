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
    const changes = diffArrays<string>(was.match(unit) ?? [], is.match(unit) ?? [], {
      comparator: (one, other) => (spend(one === other ? 1 : 4), one === other),
    });
    const edits: Edit[] = [];
    let at = start;
    for (const { added, removed, value } of changes) {
      const text = value.join("");
      const to = added ? at : at + text.length;
      const last = edits.at(-1);
      if ((added || removed) && last?.to === at)
        Object.assign(last, { to, text: last.text + (added ? text : "") });
      else if (added || removed) edits.push({ from: at, to, text: added ? text : "" });
      at = to;
    }
    return edits;
  } catch (error) {
    if (!(error instanceof Spent)) throw error;
    return [{ from: start, to: base.length - end, text: is }];
  }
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
