import { openSearchPanel, search, searchKeymap } from "@codemirror/search";
import type { EditorState, Extension } from "@codemirror/state";
import { keymap, ViewPlugin } from "@codemirror/view";

/** Past these, drawing all of it would be felt at each key. */
const MOST = { characters: 250_000, lines: 4000 };

function isDrawnWhole({ doc }: EditorState): boolean {
  return doc.length <= MOST.characters && doc.lines <= MOST.lines;
}

/**
 * CodeMirror draws only what is in view, and a screen reader and the browser's Find would miss the rest. It has no
 * setting for that, but it draws everything while it believes that it is printing. A longer text gets its own Find.
 */
export const wholeText: Extension = [
  ViewPlugin.define((view) => {
    let isPrinting = false;
    Object.defineProperty((view as unknown as { viewState: object }).viewState, "printing", {
      get: () => isPrinting || isDrawnWhole(view.state),
      set: (value: boolean) => (isPrinting = value),
    });
    return {};
  }),
  search({ top: true }),
  keymap.of([
    { key: "Mod-f", run: (view) => !isDrawnWhole(view.state) && openSearchPanel(view) },
    ...searchKeymap.filter(({ key }) => key === "Escape"),
  ]),
];
