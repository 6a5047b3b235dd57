// Headings, lists, tasks and quotations: the formats of whole lines.
import type { EditorState, StateCommand, TransactionSpec } from "@codemirror/state";
import type { Line, Shape } from "@/core/markdown/editing/outline";
import { reshape } from "@/core/markdown/editing/write-shapes";
import { lineAt, outline, selectedLines } from "./structure";
import { setTyping, typing } from "./typing-state";

export type BlockFormat = "heading" | "list" | "numbered" | "task" | "quote";

const NO_ITEM = { depth: 0, marker: undefined, isDone: undefined };

const HAS: Record<BlockFormat, (shape: Shape) => boolean> = {
  heading: ({ heading }) => heading > 0,
  list: ({ marker = "", isDone }) => /[-+*]/.test(marker) && isDone === undefined,
  numbered: ({ marker = "", isDone }) => /\d/.test(marker) && isDone === undefined,
  task: ({ isDone }) => isDone !== undefined,
  quote: ({ quotes }) => quotes > 0,
};

export function blockFormatsOf(state: EditorState): BlockFormat[] {
  const lines = shapedLines(state);
  return (Object.keys(HAS) as BlockFormat[]).filter((format) => lines.length > 0 && lines.every(HAS[format]));
}

/** `level` is a heading's. With one, a heading of another level gets it and stays a heading. */
export function toggleBlock(format: BlockFormat, level?: number): StateCommand {
  return ({ state, dispatch }) => {
    const lines = shapedLines(state);
    const isOn = lines.every((line) => HAS[format](line) && (!level || line.heading === level));
    const changed = (line: Line): Partial<Shape> => {
      if (format === "quote") return { quotes: isOn ? 0 : Math.max(1, line.quotes) };
      if (format === "heading") return isOn ? { heading: 0 } : { ...NO_ITEM, heading: level ?? 1 };
      if (isOn) return NO_ITEM;
      const isDone = format === "task" ? (line.isDone ?? false) : undefined;
      return {
        depth: Math.max(1, line.depth),
        marker: format === "numbered" ? "1." : "-",
        isDone,
        heading: 0,
      };
    };
    const spec = reshaped(state, lines, changed);
    // The paragraphs make one quotation.
    const gaps = format === "quote" && lines.length > 1 ? selectedLines(state).filter(isGap) : [];
    const between = gaps.filter(
      ({ index }) => index > (lines[0]?.index ?? 0) && index < (lines.at(-1)?.index ?? 0),
    );
    dispatch(
      state.update(spec, { changes: between.map(({ from, to }) => ({ from, to, insert: isOn ? "" : ">" })) }),
    );
    return true;
  };
}

/** Takes the items that are nested in the selected ones along. False outside a list. */
export function nest(step: 1 | -1): StateCommand {
  return ({ state, dispatch }) => {
    const items = selectedLines(state).filter(({ marker }) => marker);
    const [first, last, { lines }] = [items[0], items.at(-1), outline(state)];
    if (!first || !last) return false;
    const above = lines.slice(0, first.index).findLast((line) => !isGap(line));
    if (step > 0 && (above?.depth ?? 0) < first.depth) return true;

    const isNested = (line: Line): boolean =>
      isGap(line) || line.depth > last.depth || (line.depth === last.depth && !line.marker);
    const end = lines.findIndex((line) => line.index > last.index && !isNested(line));
    const moved = lines
      .slice(first.index, end < 0 ? undefined : end)
      .filter((line) => line.depth > 0 && !isGap(line));
    dispatch(
      state.update(
        reshaped(state, moved, ({ depth }) => (depth + step > 0 ? { depth: depth + step } : NO_ITEM)),
      ),
    );
    return true;
  };
}

export function tick(position?: number): StateCommand {
  return ({ state, dispatch }) => {
    const { isDone, from, textFrom } = lineAt(state, position ?? state.selection.main.head);
    if (isDone === undefined) return false;
    const at = from + state.sliceDoc(from, textFrom).indexOf("[") + 1;
    dispatch(
      state.update({ changes: { from: at, to: at + 1, insert: isDone ? " " : "x" }, userEvent: "format" }),
    );
    return true;
  };
}

export function reshaped(
  state: EditorState,
  lines: Line[],
  changed: (line: Line) => Partial<Shape>,
): TransactionSpec {
  if (lines.length === 0) return {};
  const shapes = new Map(lines.map((line) => [line.index, { ...line, ...changed(line) }]));
  const changes = state.changes(
    reshape(outline(state).lines, shapes, ({ from, to }) => state.sliceDoc(from, to)),
  );
  const { anchor, head } = state.selection.main;
  // By the line's end, since all that changes is before its words.
  const moved = (position: number): number => {
    const { textFrom, to } = lineAt(state, position);
    return changes.mapPos(to, 1) - (to - Math.max(position, textFrom));
  };
  const effects = setTyping.of({ marks: state.field(typing).marks });
  return {
    changes,
    selection: { anchor: moved(anchor), head: moved(head) },
    effects,
    userEvent: "format",
    scrollIntoView: true,
  };
}

/** The selected lines that can take a shape. A blank one counts only if it is alone. */
function shapedLines(state: EditorState): Line[] {
  const lines = selectedLines(state);
  return lines.filter(
    (line) => line.kind === "words" || (line.kind === "blank" && (lines.length === 1 || !isGap(line))),
  );
}

function isGap({ kind, marker }: Line): boolean {
  return kind === "blank" && !marker;
}
