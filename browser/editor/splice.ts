// Edits that leave the words around them in the formats that they had.
import type { EditorState } from "@codemirror/state";
import type { Range } from "@/core/markdown/editing/outline";
import { lengthOf, positionAfter, readInline, runsBetween, type Run } from "@/core/markdown/editing/runs";
import { readsAs, writeRuns } from "@/core/markdown/editing/write-runs";
import type { Change } from "@/core/markdown/editing/write-shapes";
import { commonEnds } from "@/core/writing/common-ends";
import { outline, stretchAt, type Stretch } from "./structure";

export interface Edit {
  changes: Change;
  selection: { anchor: number };
}

export function plainEdit({ from, to }: Range, insert: string): Edit {
  return { changes: { from, to, insert }, selection: { anchor: from + insert.length } };
}

/** Puts runs in a range's place. Gives nothing if `asTyped`, put there just as it is, would read the same. */
export function splice(state: EditorState, range: Range, runs: Run[], asTyped?: string): Edit | undefined {
  const { head, tail, before, after } = around(state, range);
  const [wanted, { env }] = [[...before, ...runs, ...after], outline(state)];
  const typed = state.sliceDoc(head.from, range.from) + (asTyped ?? "") + state.sliceDoc(range.to, tail.to);
  if (asTyped !== undefined && readsAs(typed, wanted, env)) return undefined;
  const text = writeRuns(wanted, env);
  const anchor = head.from + positionAfter(readInline(text, env), lengthOf(before) + lengthOf(runs), "last");
  return { changes: replacement(state, { from: head.from, to: tail.to }, text), selection: { anchor } };
}

/** Puts text that ends a line in a range's place. Formats close before it, and open again after it. */
export function split(state: EditorState, range: Range, insert: string): Edit {
  const { head, tail, before, after } = around(state, range);
  if (!cutsSpan(head, range.from) && !cutsSpan(tail, range.to)) return plainEdit(range, insert);
  const { env } = outline(state);
  const first = writeRuns(before, env) + insert;
  const changes = replacement(state, { from: head.from, to: tail.to }, first + writeRuns(after, env));
  return { changes, selection: { anchor: head.from + first.length } };
}

/** A range's text with no mark left open. */
export function balancedText(state: EditorState, { from, to }: Range): string {
  const { head, tail } = around(state, { from, to });
  const part = (stretch: Stretch, start: number, end: number): string =>
    writeRuns(runsBetween(stretch, start - stretch.from, end - stretch.from), outline(state).env);
  if (!cutsSpan(head, from) && !cutsSpan(tail, to)) return state.sliceDoc(from, to);
  if (head.from === tail.from) return part(head, from, to);
  return part(head, from, head.to) + state.sliceDoc(head.to, tail.from) + part(tail, tail.from, to);
}

/** Only what differs is changed, so that other places in the text stay where they are. */
export function replacement(state: EditorState, { from, to }: Range, text: string): Change {
  const { start, end } = commonEnds(state.sliceDoc(from, to), text);
  return { from: from + start, to: to - end, insert: text.slice(start, text.length - end) };
}

function cutsSpan({ from, spans }: Stretch, position: number): boolean {
  return spans.some((span) => from + span.from < position && position < from + span.to);
}

function around(
  state: EditorState,
  { from, to }: Range,
): { head: Stretch; tail: Stretch; before: Run[]; after: Run[] } {
  const at = (position: number): Stretch =>
    stretchAt(state, position) ?? { from: position, to: position, runs: [], spans: [] };
  const [head, tail] = [at(from), at(to)];
  return {
    head,
    tail,
    before: runsBetween(head, 0, from - head.from),
    after: runsBetween(tail, to - tail.from, Infinity),
  };
}
