// What the editor's text means, worked out once for each version of it.
import { Facet, type EditorState, type Text } from "@codemirror/state";
import { outlineOf, type Line, type Outline, type Range } from "@/core/markdown/editing/outline";
import { readInline, runsBetween, type Inline, type Run } from "@/core/markdown/editing/runs";

/** The writer wants the marks in sight, and edits them as any other characters. */
export const showsMarkdown = Facet.define<boolean, boolean>({ combine: (values) => values.includes(true) });

/** A paragraph, a heading or a cell. The positions in `Inline` count from its start. */
export type Stretch = Range & Inline;

const outlines = new WeakMap<Text, Outline>();
let [inlines, earlierInlines, lastReferences] = [new Map<string, Inline>(), new Map<string, Inline>(), ""];

export function outline({ doc }: EditorState): Outline {
  let known = outlines.get(doc);
  if (!known) {
    outlines.set(doc, (known = outlineOf(doc.toString())));
    const references = JSON.stringify(known.env);
    // A key changes one paragraph, and the others need not be read again.
    if (references !== lastReferences) {
      inlines = new Map();
      earlierInlines = new Map();
      lastReferences = references;
    } else if (inlines.size > earlierInlines.size / 2) {
      earlierInlines = inlines;
      inlines = new Map();
    }
  }
  return known;
}

export function lineAt(state: EditorState, position: number): Line {
  return outline(state).lines[state.doc.lineAt(position).number - 1] as Line;
}

export function lineBeside(state: EditorState, { index }: Line, step: number): Line | undefined {
  return outline(state).lines[index + step];
}

/** A selection that ends where a line's words begin has nothing of that line. */
export function selectedLines(state: EditorState, { from, to }: Range = state.selection.main): Line[] {
  const [first, last] = [lineAt(state, from), lineAt(state, to)];
  return outline(state).lines.slice(
    first.index,
    last.index + (last !== first && to <= last.textFrom ? 0 : 1),
  );
}

/** The lines of the table, code or media that a line is part of, or else that line alone. */
export function blockOf(state: EditorState, line: Line): Range & { lines: Line[] } {
  const lines = line.block ? outline(state).lines.slice(line.block.first, line.block.last + 1) : [line];
  return { lines, from: (lines[0] ?? line).from, to: (lines.at(-1) ?? line).to };
}

export function read(state: EditorState, { from, to }: Range): Stretch {
  const { env } = outline(state);
  const source = state.sliceDoc(from, to);
  const inline = inlines.get(source) ?? earlierInlines.get(source) ?? readInline(source, env);
  inlines.set(source, inline);
  return { from, to, ...inline };
}

export function rangesOf({ kind, inline, cells }: Line): Range[] {
  return inline ? [inline] : kind === "divider" ? [] : (cells ?? []);
}

export function stretchAt(state: EditorState, position: number): Stretch | undefined {
  const range = rangesOf(lineAt(state, position)).find(({ from, to }) => from <= position && position <= to);
  return range && read(state, range);
}

export function selectedStretches(state: EditorState, { from, to }: Range = state.selection.main): Stretch[] {
  return [...new Set(selectedLines(state, { from, to }).flatMap(rangesOf))]
    .filter((range) => range.to > from && range.from < to)
    .map((range) => read(state, range));
}

export function selectedRuns(state: EditorState, range: Range = state.selection.main): Run[] {
  return selectedStretches(state, range).flatMap((stretch) =>
    runsBetween(stretch, range.from - stretch.from, range.to - stretch.from),
  );
}
