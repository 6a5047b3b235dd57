import { openSearchPanel, search, searchKeymap } from "@codemirror/search";
import type { EditorState, Extension } from "@codemirror/state";
import { keymap, ViewPlugin } from "@codemirror/view";
import { element } from "./widgets";

/** Past these, drawing all of it would be felt at each key. */
const MOST = { characters: 45_000, lines: 1000 };

function isDrawnWhole({ doc }: EditorState): boolean {
  return doc.length <= MOST.characters && doc.lines <= MOST.lines;
}

const PAUSE_MS = 1500;

/** A copy of a longer text for screen readers, brought up to date when typing pauses. */
const spokenCopy = ViewPlugin.define((view) => {
  const copy = element("div", { class: "visually-hidden", role: "region", "aria-label": "The whole text" });
  function refresh(): void {
    if (isDrawnWhole(view.state)) {
      copy.remove();
      return;
    }
    const [lines, shown] = [[...view.state.doc.iterLines()].filter(Boolean), [...copy.children]];
    let [start, end] = [0, 0];
    const most = Math.min(lines.length, shown.length);
    while (start < most && shown[start]?.textContent === lines[start]) start++;
    while (start + end < most && shown.at(-1 - end)?.textContent === lines.at(-1 - end)) end++;
    const fresh = new DocumentFragment();
    for (const line of lines.slice(start, lines.length - end)) fresh.append(element("p", {}, line));
    for (const stale of shown.slice(start, shown.length - end)) stale.remove();
    copy.insertBefore(fresh, shown[shown.length - end] ?? null);
    if (!copy.isConnected) view.dom.append(copy);
  }
  let timer = window.setTimeout(refresh);
  return {
    update({ docChanged }) {
      if (!docChanged) return;
      clearTimeout(timer);
      timer = window.setTimeout(refresh, PAUSE_MS);
    },
    destroy: () => clearTimeout(timer),
  };
});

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
  spokenCopy,
  search({ top: true }),
  keymap.of([
    { key: "Mod-f", run: (view) => !isDrawnWhole(view.state) && openSearchPanel(view) },
    ...searchKeymap.filter(({ key }) => key === "Escape"),
  ]),
];
