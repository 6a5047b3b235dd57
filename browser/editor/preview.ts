// Draws the text as its page will be. A mark shows only where the caret is. The classes are styled in CSS.
import type { Line } from "@/core/markdown/editing/outline";
import { directionOf } from "@/core/text/direction";
import { hashtagsIn } from "@/core/text/tags";
import { RangeSet, type EditorState, type Extension, type Range as Ranged } from "@codemirror/state";
import {
  BlockWrapper,
  Decoration,
  EditorView,
  ViewPlugin,
  type DecorationSet,
  type WidgetType,
} from "@codemirror/view";
import { mediaIn } from "./media";
import { MediaWidget } from "./media-widget";
import { blockOf, lineBeside, outline, rangesOf, read, showsMarkdown, type Stretch } from "./structure";
import { TaskWidget, TextWidget } from "./widgets";

const BULLETS = ["•", "◦", "▪"];
const HIDDEN = Decoration.replace({});

class Drawing {
  readonly shown: Ranged<Decoration>[] = [];
  /** The caret steps over each of these at once. */
  readonly atoms: Ranged<Decoration>[] = [];
  /** Drawn around all else. */
  readonly cellMarks: Ranged<Decoration>[] = [];
  private readonly isBare: boolean;

  /** `caret` is -1 while there is none. */
  constructor(
    private readonly state: EditorState,
    private readonly caret: number,
  ) {
    this.isBare = state.facet(showsMarkdown);
  }

  line(line: Line): void {
    const { state, isBare } = this;
    const { kind, from, to, textFrom, depth, quotes, heading } = line;
    const hasCaret = from <= this.caret && this.caret <= to;
    const text = state.sliceDoc(textFrom, to);
    const isSeparator =
      from === to && [-1, 1].every((step) => (lineBeside(state, line, step)?.kind ?? "blank") !== "blank");
    const isFence =
      kind === "code" &&
      [line.block?.first, line.block?.last].includes(line.index) &&
      /^\s*(```|~~~)/.test(text);
    const classes = [
      isBare && line.cells ? "md-code" : `md-${kind}`,
      heading && `md-h${heading}`,
      quotes && !isBare && "md-quote",
      isSeparator && "md-separator",
      isFence && "md-fence",
      ((hasCaret && kind !== "media") || isBare) && "md-open",
    ];
    const attributes = {
      class: classes.filter(Boolean).join(" "),
      dir:
        directionOf(text.replace(/\]\(\S*\)/g, "")) ?? (line.marker && this.directionAbove(line)) ?? "auto",
      ...(depth + quotes > 0 && !isBare && { style: `--depth: ${depth}; --quotes: ${quotes}` }),
    };
    if (line.cells && !isBare) Reflect.deleteProperty(attributes, "dir");
    this.shown.push(Decoration.line({ attributes }).range(from));

    if (isBare) this.mark(from, textFrom, "md-mark");
    else if (textFrom > from)
      this.shown.push(Decoration.replace({ widget: markerOf(line, text, hasCaret) }).range(from, textFrom));
    if (line.cells && kind !== "divider" && !isBare) this.cells(line);
  }

  stretch({ from: start, to: end, runs, spans }: Stretch): void {
    const touches = (from: number, to: number): boolean =>
      start + from <= this.caret && this.caret <= start + to;
    for (const { mark, from, to } of spans) {
      const [inside, closing] = [start + from + mark.open.length, start + to - mark.close.length];
      this.mark(inside, closing, `md-${mark.format}`);
      this.sign(start + from, inside, touches(from, to));
      this.sign(closing, start + to, touches(from, to), mark.format === "link" ? "](…)" : undefined);
    }
    for (const { kind, text, source, marks, ...run } of runs) {
      const [from, to, isOpen] = [start + run.from, start + run.to, touches(run.from, run.to)];
      if (kind === "text" && !marks.some(({ format }) => format === "link"))
        for (const tag of hashtagsIn(text))
          this.mark(from + tag.start, from + tag.start + tag.name.length + 1, "md-tag");
      else if (kind === "address" || (kind === "whole" && isOpen)) this.mark(from, to, "md-link");
      else if (kind === "whole") this.replace(from, to, new TextWidget(text, "md-link"), false);
      else if (kind === "sign")
        this.replace(from, to, new TextWidget(text, marks.map(({ format }) => `md-${format}`).join(" ")));
      else if (kind === "break" && source.startsWith("\\")) this.sign(from, from + 1, false);
      else if (kind === "code") {
        const ticks = source.search(/[^`]/);
        this.mark(from + ticks, to - ticks, "md-code");
        for (const at of [from, to - ticks]) this.sign(at, at + ticks, isOpen);
      }
    }
    for (const item of mediaIn({ from: start, to: end, runs, spans }))
      this.replace(item.from, item.to, new MediaWidget([item], false));
  }

  /** Each holds its pipes, since anything else in a row would be laid out as a cell of its own. */
  private cells({ cells = [], textFrom, to, block }: Line): void {
    const aligns = outline(this.state).lines[(block?.first ?? 0) + 1]?.cells ?? [];
    for (const [at, cell] of cells.entries()) {
      const [start, end] = [at === 0 ? textFrom : cell.from - 1, at === cells.length - 1 ? to : cell.to];
      const align = this.state.sliceDoc(aligns[at]?.from ?? 0, aligns[at]?.to ?? 0).trim();
      const side = !align.endsWith(":") ? "start" : align.startsWith(":") ? "center" : "right";
      const attributes = { class: "md-cell", style: `text-align: ${side}` };
      if (start < end)
        this.cellMarks.push(Decoration.mark({ attributes, inclusive: true }).range(start, end));
      if (start < cell.from) this.shown.push(HIDDEN.range(start, cell.from));
      // Or a narrow cell would break after it, and begin with an empty line.
      if (/^ \S/.test(this.state.sliceDoc(cell.from, cell.from + 2)))
        this.mark(cell.from, cell.from + 1, "md-padding");
      if (cell.to < end) this.shown.push(HIDDEN.range(cell.to, end));
    }
  }

  private directionAbove(line: Line): string | undefined {
    const above = lineBeside(this.state, line, -1);
    return above && directionOf(this.state.sliceDoc(above.textFrom, above.to));
  }

  private mark(from: number, to: number, className: string): void {
    if (from < to) this.shown.push(Decoration.mark({ class: className }).range(from, to));
  }

  private sign(from: number, to: number, isShown: boolean, shortened?: string): void {
    if (this.isBare || (isShown && !shortened)) this.mark(from, to, "md-mark");
    else
      this.replace(
        from,
        to,
        isShown && shortened ? new TextWidget(shortened, "md-mark md-address") : undefined,
        false,
      );
    if (!this.isBare) this.atoms.push(HIDDEN.range(from, to));
  }

  private replace(from: number, to: number, widget: WidgetType | undefined, isAtom = true): void {
    // Only a decoration that is known before layout may hide the end of a line.
    if (this.isBare || this.state.doc.lineAt(from).to < to) return;
    this.shown.push((widget ? Decoration.replace({ widget }) : HIDDEN).range(from, to));
    if (isAtom) this.atoms.push(HIDDEN.range(from, to));
  }
}

function markerOf(
  { marker, isDone, depth, number, heading }: Line,
  words: string,
  hasCaret: boolean,
): WidgetType | undefined {
  if (isDone !== undefined) return new TaskWidget(isDone, words.replace(/\]\(\S*\)|[*~=[`]/g, "").trim());
  if (marker)
    return new TextWidget(
      /\d/.test(marker) ? `${number ?? 1}.` : (BULLETS[Math.min(depth, 3) - 1] ?? ""),
      "md-marker",
    );
  return heading && hasCaret ? new TextWidget(`${"#".repeat(heading)} `, "md-mark") : undefined;
}

function drawn({
  state,
  viewport,
  hasFocus,
}: EditorView): Record<"shown" | "atoms" | "cells", DecorationSet> {
  const { main } = state.selection;
  const drawing = new Drawing(state, hasFocus && main.empty ? main.head : -1);
  const lines = outline(state).lines.slice(
    state.doc.lineAt(viewport.from).number - 1,
    state.doc.lineAt(viewport.to).number,
  );
  for (const line of lines)
    if (line.kind !== "media" || line.index === line.block?.first || state.facet(showsMarkdown))
      drawing.line(line);
  for (const range of new Set(lines.flatMap(rangesOf))) drawing.stretch(read(state, range));
  const { shown, atoms, cellMarks } = drawing;
  return {
    shown: Decoration.set(shown, true),
    atoms: Decoration.set(atoms, true),
    cells: Decoration.set(cellMarks, true),
  };
}

const words = ViewPlugin.define(
  (view) => ({
    sets: drawn(view),
    update({ view, changes, docChanged, viewportChanged, selectionSet, focusChanged, transactions }) {
      const { shown, atoms, cells } = this.sets;
      const isComposing =
        transactions.length > 0 && transactions.every((one) => one.isUserEvent("input.type.compose"));
      // Drawing anew around an input method would end it.
      if (isComposing)
        this.sets = { shown: shown.map(changes), atoms: atoms.map(changes), cells: cells.map(changes) };
      else if (docChanged || viewportChanged || selectionSet || focusChanged || transactions.length > 0)
        this.sets = drawn(view);
    },
  }),
  {
    provide: (plugin) => [
      EditorView.decorations.of((view) => view.plugin(plugin)?.sets.shown ?? Decoration.none),
      EditorView.outerDecorations.of((view) => view.plugin(plugin)?.sets.cells ?? Decoration.none),
      EditorView.atomicRanges.of((view) => view.plugin(plugin)?.sets.atoms ?? Decoration.none),
    ],
  },
);

function firstLinesOf(state: EditorState, kind: Line["kind"]): Line[] {
  return state.facet(showsMarkdown)
    ? []
    : outline(state).lines.filter((line) => line.kind === kind && line.index === line.block?.first);
}

function mediaBlocks(state: EditorState): DecorationSet {
  return Decoration.set(
    firstLinesOf(state, "media").map((line) => {
      const block = read(state, blockOf(state, line));
      return Decoration.replace({ widget: new MediaWidget(mediaIn(block), true) }).range(
        block.from,
        block.to,
      );
    }),
  );
}

const tables = EditorView.blockWrappers.compute(["doc"], (state) =>
  RangeSet.of(
    firstLinesOf(state, "header").flatMap((line) => {
      const { from, to } = blockOf(state, line);
      const attributes = { class: "md-table", dir: directionOf(state.sliceDoc(from, to)) ?? "ltr" };
      return [
        BlockWrapper.create({ tagName: "div", attributes, rank: 60 }).range(from, to),
        BlockWrapper.create({ tagName: "div", attributes: { class: "md-rows" }, rank: 40 }).range(from, to),
      ];
    }),
    true,
  ),
);

export const preview: Extension = [
  words,
  tables,
  EditorView.decorations.compute(["doc"], mediaBlocks),
  EditorView.atomicRanges.of(({ state }) => mediaBlocks(state)),
];
