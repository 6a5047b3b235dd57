import { EditorSelection } from "@codemirror/state";
import type { Command } from "@codemirror/view";

export const FORMATS = {
  bold: around("**"),
  italic: around("_"),
  heading: beforeLines("# "),
  list: beforeLines("- "),
  quote: beforeLines("> "),
  link: ((view) => {
    const { from, to } = view.state.selection.main;
    const words = view.state.sliceDoc(from, to) || "link";
    const address = from + words.length + "[](".length;
    view.dispatch({
      changes: { from, to, insert: `[${words}](https://)` },
      selection: { anchor: address, head: address + "https://".length },
    });
    return true;
  }) satisfies Command as Command,
};

export type Format = keyof typeof FORMATS;

/** Puts a mark on both sides of the selection or the word at the caret, or takes it off again. */
function around(mark: string): Command {
  return (view) => {
    const { state } = view;
    const { main } = state.selection;
    const range = main.empty ? (state.wordAt(main.head) ?? main) : main;
    // A mark beside a space would not count as one.
    const text = state.sliceDoc(range.from, range.to);
    const from = range.from + text.length - text.trimStart().length;
    const to = Math.max(from, range.from + text.trimEnd().length);
    const size = mark.length;

    const isMarked = state.sliceDoc(from - size, from) === mark && state.sliceDoc(to, to + size) === mark;
    // At the end of marked words, the key means "and now plain again".
    if (isMarked && main.empty && main.head === to && to > from)
      view.dispatch({ selection: { anchor: to + size } });
    else {
      const shift = isMarked ? -size : size;
      view.dispatch({
        changes: isMarked
          ? [
              { from: from - size, to: from },
              { from: to, to: to + size },
            ]
          : [
              { from, insert: mark },
              { from: to, insert: mark },
            ],
        selection: main.empty
          ? EditorSelection.cursor(main.head + shift)
          : EditorSelection.range(from + shift, to + shift),
      });
    }
    return true;
  };
}

function beforeLines(mark: string): Command {
  return (view) => {
    const { doc, selection } = view.state;
    const [first, last] = [doc.lineAt(selection.main.from).number, doc.lineAt(selection.main.to).number];
    const lines = Array.from({ length: last - first + 1 }, (_, index) => doc.line(first + index));
    const isMarked = lines.every(({ text }) => text.startsWith(mark));
    const changes = view.state.changes(
      lines.map(({ from, text }) =>
        isMarked ? { from, to: from + mark.length } : { from, insert: text.startsWith(mark) ? "" : mark },
      ),
    );
    view.dispatch({ changes, selection: selection.map(changes, 1) });
    return true;
  };
}
