// A row of photos and files in the editor, each with its caption and its buttons.
import { layoutOf } from "@/core/markdown/media-html";
import { mediaKindOf } from "@/core/markdown/media-links";
import { redo, undo } from "@codemirror/commands";
import { Prec, type Extension } from "@codemirror/state";
import { EditorView, keymap, ViewPlugin, WidgetType } from "@codemirror/view";
import { captioned, mediaAt, moved, removal, stepped, type MediaItem, type Move } from "./media";
import { figureOf, showCaption } from "./media-figure";
import { blockOf, lineAt, showsMarkdown } from "./structure";
import { element } from "./widgets";

const DRAGGED = "application/x-commonplace-media";

export class MediaWidget extends WidgetType {
  constructor(
    private readonly items: MediaItem[],
    private readonly isBlock: boolean,
  ) {
    super();
  }

  override eq({ items, isBlock }: MediaWidget): boolean {
    return (
      isBlock === this.isBlock &&
      String(items.map(({ source }) => source)) === String(this.items.map(({ source }) => source))
    );
  }

  toDOM(view: EditorView): HTMLElement {
    const row = element("span", { class: "md-media-row" });
    listen(view, row);
    this.updateDOM(row, view);
    return row;
  }

  /** Keeps the figures that it has, so that a player plays on and a caption keeps the focus. */
  override updateDOM(row: HTMLElement, view: EditorView): boolean {
    const layout = layoutOf(this.items.filter(({ address }) => mediaKindOf(address) === "photo").length);
    const spare = row.dataset.media === layout ? ([...row.children] as HTMLElement[]) : [];
    const figures = this.items.map((item) => {
      const at = spare.findIndex(({ dataset }) => dataset.address === item.address);
      return showCaption(
        (at >= 0 && spare.splice(at, 1)[0]) || figureOf(view, item.address, layout === "1"),
        item.caption,
      );
    });
    if (figures.length !== row.children.length || figures.some((figure, at) => figure !== row.children[at]))
      row.replaceChildren(...figures);
    row.dataset.media = layout;
    return true;
  }
}

/** CodeMirror takes a row out and puts it back when it draws its line, which drops the focus. */
const keepFocus = ViewPlugin.define(() => {
  let focused: Element | null | undefined;
  return {
    update: () => void (focused = document.activeElement?.closest(".md-media-row") && document.activeElement),
    docViewUpdate() {
      if (focused instanceof HTMLElement && document.activeElement === document.body)
        focused.focus({ preventScroll: true });
    },
  };
});

/** Beside a photo, Tab and the arrow that points at it go to its caption. */
export const mediaGestures: Extension = [
  keepFocus,
  Prec.high(
    keymap.of([
      { key: "Tab", run: (view) => enter(view, "from") || enter(view, "to") },
      { key: "ArrowRight", run: (view) => enter(view, "from") },
      { key: "ArrowLeft", run: (view) => enter(view, "to") },
    ]),
  ),
  EditorView.domEventHandlers({
    drop(event, view) {
      const line = lineAt(view.state, view.posAtCoords(event, false));
      return dropped(view, event, () => [blockOf(view.state, line).to, 1]);
    },
  }),
];

function enter(view: EditorView, edge: "from" | "to"): boolean {
  const { state } = view;
  const { head, empty } = state.selection.main;
  const items = empty && !state.facet(showsMarkdown) ? mediaAt(state, head) : [];
  const item = items.at(edge === "from" ? 0 : -1);
  return item?.[edge] === head && focus(view, item.from, "textarea");
}

/** Gives the focus to a part of the figure that begins at a position. */
function focus(view: EditorView, start: number, part: string): boolean {
  const items = mediaAt(view.state, start);
  const row = [...view.contentDOM.querySelectorAll(".md-media-row")].find(
    (one) => view.posAtDOM(one) === items[0]?.from,
  );
  const control =
    row?.children[items.findIndex(({ from }) => from === start)]?.querySelector<HTMLElement>(part);
  control?.closest<HTMLElement>("[data-figure]")?.focus({ preventScroll: true });
  control?.focus();
  return Boolean(control);
}

function dropped(
  view: EditorView,
  event: DragEvent,
  placeOf: () => [position: number, side: 1 | -1],
): boolean {
  const start = event.dataTransfer?.getData(DRAGGED);
  if (!start) return false;
  event.preventDefault();
  const items = mediaAt(view.state, Number(start));
  const index = items.findIndex(({ from }) => from === Number(start));
  if (index >= 0)
    view.dispatch({ changes: moved(view.state, items, index, ...placeOf())?.changes, userEvent: "format" });
  return true;
}

function listen(view: EditorView, row: HTMLElement): void {
  const on = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    act: (event: HTMLElementEventMap[Name], items: MediaItem[], index: number, item: MediaItem) => void,
  ): void =>
    row.addEventListener(name, (event) => {
      const index = [...row.children].findIndex((figure) => figure.contains(event.target as Node));
      const items = mediaAt(view.state, view.posAtDOM(row));
      if (items[index]) act(event, items, index, items[index]);
    });
  const move = (step: Move | undefined, part: string): void => {
    if (!step) return;
    view.dispatch({ changes: step.changes, userEvent: "format" });
    focus(view, step.start, part);
  };
  const leave = (anchor: number, changes?: { from: number; to: number }): void => {
    view.dispatch({ changes, selection: { anchor }, userEvent: "format", scrollIntoView: true });
    view.focus();
  };
  const remove = (items: MediaItem[], index: number): void => {
    const removed = removal(view.state, items, index);
    leave(index > 0 ? (items.at(-1)?.to ?? 0) - (removed.to - removed.from) : removed.from, removed);
  };

  for (const name of ["input", "compositionend"] as const)
    on(name, (event, _items, _index, item) => {
      const field = event.target;
      if (!(field instanceof HTMLTextAreaElement) || (event as InputEvent).isComposing) return;
      view.dispatch({
        changes: captioned(item, field.value.replace(/\s+/g, " ").trim()),
        // As typing, so that a run of it is undone at once.
        userEvent: "input.type.caption",
        filter: false,
      });
    });
  on("click", ({ target }, items, index) => {
    const action = (target as Element).closest<HTMLElement>("[data-action]")?.dataset.action;
    if (action === "remove") remove(items, index);
    else if (action)
      move(stepped(view.state, items, index, action === "later" ? 1 : -1), `[data-action=${action}]`);
  });
  on("keydown", (event, items, index) => {
    const { key, altKey, shiftKey, target } = event;
    const step = key === "ArrowDown" || key === "Enter" ? 1 : key === "ArrowUp" ? -1 : undefined;
    const [neighbour, isCaption] = [step && items[index + step], target instanceof HTMLTextAreaElement];
    const [start, end] = [items[0]?.from ?? 0, items.at(-1)?.to ?? 0];
    if (event.isComposing || target instanceof HTMLMediaElement || (key === "Enter" && !isCaption)) return;
    if (step && altKey) move(stepped(view.state, items, index, step), "textarea");
    else if (neighbour) focus(view, neighbour.from, "textarea");
    else if (step === -1) leave(Math.max(0, start - 1));
    else if (step ?? key === "Escape")
      leave(end + (/^\n*/.exec(view.state.sliceDoc(end, end + 2))?.[0].length ?? 0));
    else if (/Backspace|Delete/.test(key) && !isCaption) remove(items, index);
    else if ((event.ctrlKey || event.metaKey) && key.toLowerCase() === "z")
      (view.focus(), shiftKey ? redo : undo)(view);
    else return;
    event.preventDefault();
  });
  on("dragstart", ({ dataTransfer }, _items, _index, { from }) => {
    dataTransfer?.items.clear();
    dataTransfer?.setData(DRAGGED, String(from));
  });
  row.addEventListener("dragover", (event) => event.preventDefault());
  on("drop", (event, _items, _index, { from, to }) => {
    const start = Number(event.dataTransfer?.getData(DRAGGED));
    if (start !== from) dropped(view, event, () => (start < from ? [to, 1] : [from, -1]));
    else event.preventDefault();
  });
  // Tab goes through the figures only once it is among them, and else leaves the editor.
  for (const name of ["focusin", "focusout"])
    row.addEventListener(name, ({ relatedTarget }: Partial<FocusEvent>) => {
      const isInside = name === "focusin" || row.contains(relatedTarget as Node | null);
      for (const control of row.querySelectorAll<HTMLElement>("textarea, button, a, audio, video"))
        control.tabIndex = isInside ? 0 : -1;
    });
}
