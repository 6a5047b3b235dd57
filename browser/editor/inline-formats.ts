// Bold, italic, strike, highlight and links, as a word processor has them.
import type { EditorState, StateCommand, TransactionSpec } from "@codemirror/state";
import type { Range } from "@/core/markdown/editing/outline";
import {
  lengthOf,
  positionAfter,
  readInline,
  runsBetween,
  textRun,
  type InlineFormat,
  type Mark,
  type Run,
} from "@/core/markdown/editing/runs";
import { linkTo, markOf, writeRuns } from "@/core/markdown/editing/write-runs";
import { replacement, splice } from "./splice";
import { outline, selectedRuns, selectedStretches, stretchAt } from "./structure";
import { marksFor, setTyping } from "./typing-state";

/** Those that all of the selection has, or that the next words will have. */
export function formatsOf(state: EditorState): Set<Mark["format"]> {
  const { main } = state.selection;
  const words = selectedRuns(state).filter(isWords);
  const formats = (words[0]?.marks ?? marksFor(state, main)).map(({ format }) => format);
  return new Set(
    formats.filter((format) => words.every(({ marks }) => marks.some((mark) => mark.format === format))),
  );
}

export function toggleFormat(format: InlineFormat): StateCommand {
  return ({ state, dispatch }) => {
    const { main } = state.selection;
    const added = formatsOf(state).has(format) ? [] : [markOf(format)];
    const change = (marks: Mark[]): Mark[] => [...marks.filter((mark) => mark.format !== format), ...added];
    const marks = change(marksFor(state, main));
    dispatch(
      state.update(
        reformatted(state, change) ?? {
          effects: setTyping.of({ marks }),
          selection:
            main.empty && marks.length === 0 ? { anchor: pastClosingMarks(state, main.head) } : undefined,
        },
      ),
    );
    return true;
  };
}

/** The link that the selection lies in. */
export function linkAt(state: EditorState): (Range & { address: string }) | undefined {
  const { from, to } = state.selection.main;
  const stretch = stretchAt(state, from);
  const links = stretch?.spans
    .filter(({ mark }) => mark.format === "link")
    .map((span) => ({
      from: stretch.from + span.from,
      to: stretch.from + span.to,
      address: span.mark.address ?? "",
    }));
  return links?.find((link) => link.from <= from && to <= link.to);
}

/** Links the selected words, or the link at the caret anew, or else new `words`. With no address, unlinks. */
export function setLink(address: string | undefined, words = ""): StateCommand {
  return ({ state, dispatch }) => {
    const { main } = state.selection;
    const link = main.empty ? linkAt(state) : undefined;
    const change = (marks: Mark[]): Mark[] => [
      ...marks.filter(({ format }) => format !== "link"),
      ...(address ? [linkTo(address)] : []),
    ];
    const selected = link
      ? state.update({ selection: { anchor: link.from, head: link.to }, filter: false }).state
      : state;
    const spec =
      reformatted(selected, change) ??
      (address && splice(state, main, [textRun(words || address, change(marksFor(state, main)))]));
    if (!spec) return false;
    // What is typed next is no part of it.
    const linked = state.update({ ...spec, filter: false }).state;
    const anchor = linkAt(linked)?.to ?? linked.selection.main.to;
    dispatch(
      state.update({ changes: spec.changes, selection: { anchor }, userEvent: "format", filter: false }),
    );
    return true;
  };
}

/** Nothing if no words are selected. */
function reformatted(state: EditorState, change: (marks: Mark[]) => Mark[]): TransactionSpec | undefined {
  const { from, to, head } = state.selection.main;
  const { env } = outline(state);
  const edits = selectedStretches(state).flatMap((stretch) => {
    const [start, end] = [from - stretch.from, to - stretch.from];
    const [before, selected] = [runsBetween(stretch, 0, start), runsBetween(stretch, start, end)];
    if (!selected.some(isWords)) return [];
    const changed = selected.map((run) => ({
      ...run,
      marks: run.kind === "break" || run.kind === "media" ? [] : change(run.marks),
    }));
    const text = writeRuns([...before, ...changed, ...runsBetween(stretch, end, Infinity)], env);
    const inline = readInline(text, env);
    const [first, last] = [
      positionAfter(inline, lengthOf(before), "next"),
      positionAfter(inline, lengthOf([...before, ...selected]), "last"),
    ];
    return [{ stretch, first, last, change: replacement(state, stretch, text) }];
  });
  const [first, last] = [edits[0], edits.at(-1)];
  if (!first || !last) return undefined;
  const changes = state.changes(edits.map((edit) => edit.change));
  const [start, end] = [first.stretch.from + first.first, changes.mapPos(last.stretch.from, -1) + last.last];
  return {
    changes,
    selection: head === to ? { anchor: start, head: end } : { anchor: end, head: start },
    userEvent: "format",
  };
}

function pastClosingMarks(state: EditorState, position: number): number {
  const stretch = stretchAt(state, position);
  let at = position - (stretch?.from ?? 0);
  for (const { to, mark } of stretch?.spans ?? []) if (to - mark.close.length === at) at = to;
  return at + (stretch?.from ?? 0);
}

function isWords({ kind, text }: Run): boolean {
  return kind !== "media" && /\S/.test(text);
}
