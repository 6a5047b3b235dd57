// Enter, Backspace and Delete, where they mean more than a character.
import type { Line, Shape } from "@/core/markdown/editing/outline";
import type { EditorState, StateCommand, TransactionSpec } from "@codemirror/state";
import { nest, reshaped } from "./block-formats";
import { mediaAt, removal } from "./media";
import { plainEdit, splice, split } from "./splice";
import { blockOf, lineAt, lineBeside, showsMarkdown, stretchAt } from "./structure";
import { marksFor, setTyping, typing } from "./typing-state";

/** `withinItem` is Shift+Enter, which adds a line to the item and not an item to the list. */
export function newLine(withinItem = false): StateCommand {
  return (target) => {
    const { state, dispatch } = target;
    const { main } = state.selection;
    const line = lineAt(state, main.from);
    const isEmpty = main.empty && state.sliceDoc(line.textFrom, line.to).trim() === "";
    if (isEmpty && line.kind !== "code" && line.textFrom > line.from && !withinItem) {
      if (line.marker) return nest(-1)(target);
      dispatch(state.update(reshaped(state, [line], () => (line.depth ? { depth: 0 } : outOf(line)))));
      return true;
    }

    const written = state.sliceDoc(line.from, line.textFrom).replace(/#+ ?$/, "");
    // A heading and a tick stay with their words.
    const pushesDown =
      (line.heading > 0 || (line.isDone && !withinItem)) && main.empty && main.from === line.textFrom;
    const opening =
      withinItem || line.innerFrom !== undefined
        ? written.replace(/\[.\] $/, "").replace(/[^>\s]/g, " ")
        : itemOpening(state, line, written);
    const range = { from: main.from, to: Math.max(main.to, lineAt(state, main.to).textFrom) };
    const edit = pushesDown
      ? { changes: { from: line.from, insert: `${line.heading ? written.trimEnd() : opening}\n` } }
      : split(state, range, `\n${opening}`);
    const broken = state.update({ ...edit, filter: false }).state;
    const item = lineAt(broken, broken.selection.main.head);
    const renumbered = /\d/.test(item.marker ?? "") ? reshaped(broken, [item], () => ({})) : {};
    // Bold goes on in the next line, as it does after a space.
    const marks = marksFor(state, main).filter(({ format }) => format !== "link");
    const effects = setTyping.of(marks.length > 0 ? { marks } : {});
    dispatch(
      state.update(
        { ...edit, userEvent: "input", scrollIntoView: true },
        { ...renumbered, effects, sequential: true },
      ),
    );
    return true;
  };
}

/** Where it gives false, the usual command deletes a character, with the caret moved past any marks. */
export function erase(forward: boolean): StateCommand {
  return ({ state, dispatch }) => {
    const { head, empty } = state.selection.main;
    const line = lineAt(state, head);
    if (!empty || state.facet(showsMarkdown) || state.field(typing).isByHand) return false;
    const anchor = pastMarks(state, head, forward);
    const spec =
      erasedMedia(state, line, anchor, forward) ??
      (forward
        ? anchor === line.to && joined(state, line, lineBeside(state, line, 1))
        : anchor === line.textFrom && erasedStart(state, line));
    if (spec) dispatch(state.update({ ...spec, userEvent: "format", scrollIntoView: true }));
    else if (anchor !== head) dispatch(state.update({ selection: { anchor }, filter: false }));
    return Boolean(spec);
  };
}

function pastMarks(state: EditorState, position: number, forward: boolean): number {
  const stretch = stretchAt(state, position);
  if (!stretch) return position;
  const at = position - stretch.from;
  if (forward)
    return (
      stretch.from + Math.max(at, stretch.runs.find(({ to }) => to > at)?.from ?? stretch.to - stretch.from)
    );
  return stretch.from + Math.min(at, stretch.runs.findLast(({ from }) => from < at)?.to ?? 0);
}

/** A later line of an item is followed by a new item too. */
function itemOpening(state: EditorState, line: Line, written: string): string {
  let item: Line | undefined = line;
  while (item && line.depth > 0 && line.kind === "words" && !(item.marker && item.depth === line.depth))
    item = lineBeside(state, item, -1);
  const opening =
    item && item !== line ? state.sliceDoc(item.from, item.textFrom) : written || "> ".repeat(line.quotes);
  return opening.replace(/\[.\] ?$/, "[ ] ");
}

function outOf({ heading, quotes }: Line): Partial<Shape> {
  return heading ? { heading: 0 } : { quotes: Math.max(0, quotes - 1) };
}

function erasedStart(state: EditorState, line: Line): TransactionSpec | undefined {
  const above = lineBeside(state, line, -1);
  if (line.kind === "code") return undefined;
  if (line.marker && !line.heading)
    return reshaped(state, [line], ({ depth }) =>
      depth > 1 ? { depth: depth - 1 } : { depth: 0, marker: undefined, isDone: undefined },
    );
  if (line.heading || line.quotes > (above?.quotes ?? 0)) return reshaped(state, [line], outOf);
  return joined(state, above, line);
}

function joined(
  state: EditorState,
  upper: Line | undefined,
  lower: Line | undefined,
): TransactionSpec | undefined {
  if (!upper || !lower) return undefined;
  const isEmpty = (line: Line): boolean => line.from === line.to;
  const [over, under] = [lineBeside(state, upper, -1), lineBeside(state, lower, 1)];
  // Words straight under a table would become a row of it.
  const table = upper.cells ? upper : isEmpty(upper) && !isEmpty(lower) && over?.cells ? over : undefined;
  if (table && !(isEmpty(lower) && (!under || isEmpty(under)))) return { selection: { anchor: table.to } };
  if (isEmpty(upper)) return { changes: { from: upper.from, to: lower.from } };
  if (lower.block) return { selection: { anchor: lower.textFrom } };
  if (upper.kind === "rule") return { changes: { from: upper.from, to: lower.from } };
  const range = { from: upper.to, to: lower.textFrom };
  return (upper.inline && lower.inline && splice(state, range, [], "")) ?? plainEdit(range, "");
}

function erasedMedia(
  state: EditorState,
  line: Line,
  position: number,
  forward: boolean,
): TransactionSpec | undefined {
  const above = lineBeside(state, line, -1);
  const isUnder =
    !forward &&
    position === line.from &&
    line.from < line.to &&
    above?.kind === "media" &&
    line.kind !== "media";
  if (isUnder) return { selection: { anchor: above.to } };
  if (line.kind !== "media") return undefined;
  const { from, to } = blockOf(state, line);
  if (position === (forward ? to : from)) return undefined;
  const items = mediaAt(state, position);
  return { changes: removal(state, items, forward ? 0 : items.length - 1) };
}
