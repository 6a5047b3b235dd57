// Loaded only on the pages where an entry is written.
import type { Photo } from "@/core/markdown/media-links";
import { withUnixLineEnds } from "@/core/text/plain";
import { differencesOf } from "@/core/writing/diff";
import { history, isolateHistory } from "@codemirror/commands";
import { Transaction, type ChangeSpec, type Extension } from "@codemirror/state";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import type { Sitting } from "../drafts/sitting";
import { blockFormatsOf } from "./block-formats";
import { caretInWords } from "./caret";
import { entryLinks } from "./entry-links";
import { formatsOf, linkAt, setLink } from "./inline-formats";
import { COMMANDS, KEYS, type CommandName } from "./keys";
import { listRepair } from "./list-repair";
import { mediaSource, paragraphAt } from "./media";
import { knownPhotos } from "./media-figure";
import { mediaGestures } from "./media-widget";
import { clipboard } from "./paste";
import { preview } from "./preview";
import { lineAt, showsMarkdown } from "./structure";
import { endComposition, formatKeeping } from "./typing";
import { fromElsewhere } from "./typing-state";
import { wholeText } from "./whole-text";

interface Options {
  userId: string;
  entryId: string;
  placeholder: string;
  showMarkdown: boolean;
  photos: Photo[];
  takeOverFrom: HTMLTextAreaElement | null | undefined;
  /** Has the caret's line at the top of the window, where its reader had it. */
  opensAtCaret: boolean;
  addFiles: (editor: MarkdownEditor, files: File[]) => void;
  askForLink: () => void;
}

/** CodeMirror, kept in step with a sitting's text. */
export class MarkdownEditor {
  private readonly view: EditorView;
  private readonly unsubscribe: () => void;
  /** The sitting's text as the view last showed it. */
  private shown: string;
  private readonly listeners = new Set<() => void>();
  /** Where files that are on their way will go. They move as the text changes. */
  private readonly places = new Set<{ at: number; typedSince: boolean }>();

  constructor(
    parent: HTMLElement,
    private readonly sitting: Sitting,
    options: Options,
  ) {
    const plain = options.takeOverFrom;
    const hadFocus = document.activeElement === plain;
    this.shown = sitting.state.writing.content;
    this.view = new EditorView({ parent, doc: this.shown, extensions: this.extensions(options) });

    const clamp = (at = Infinity): number => Math.min(at, this.view.state.doc.length);
    const selection = { anchor: clamp(plain?.selectionStart), head: clamp(plain?.selectionEnd) };
    const where = options.opensAtCaret ? ({ y: "start", yMargin: 24 } as const) : undefined;
    this.view.dispatch({
      selection,
      effects: hadFocus ? EditorView.scrollIntoView(selection.head, where) : [],
    });
    if (hadFocus) this.view.focus();
    this.unsubscribe = sitting.subscribe(() => this.show(sitting.state.writing.content));
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** The formats at the caret, and `inList` or `inTable`, between spaces. */
  readonly formats = (): string => {
    const { state } = this.view;
    const { marker, cells } = lineAt(state, state.selection.main.head);
    return [...formatsOf(state), ...blockFormatsOf(state), marker && "inList", cells && "inTable"]
      .filter(Boolean)
      .join(" ");
  };

  run(command: CommandName): void {
    endComposition(this.view);
    COMMANDS[command](this.view);
    this.view.focus();
  }

  /** What a link made now would start from. */
  link(): { address: string | undefined; hasWords: boolean } {
    const address = linkAt(this.view.state)?.address;
    return { address, hasWords: address !== undefined || !this.view.state.selection.main.empty };
  }

  setLink(address: string | undefined, words?: string): void {
    setLink(address, words)(this.view);
    this.view.focus();
  }

  focus(): void {
    this.view.focus();
  }

  focusEnd(): void {
    this.view.dispatch({ selection: { anchor: this.view.state.doc.length } });
    this.view.focus();
  }

  /** Marks the caret's place. The returned function puts a photo or a file there, or with nothing gives the place up. */
  reservePlace(): (media?: { address: string; caption: string }) => void {
    const place = { at: this.view.state.selection.main.head, typedSince: false };
    this.places.add(place);
    return (media) => {
      this.places.delete(place);
      if (!media) return;
      const source = mediaSource(media.address, media.caption);
      // The writer has gone to another page, and the sitting still saves.
      if (!this.view.dom.isConnected) {
        this.sitting.edit({ content: `${this.sitting.state.writing.content}\n\n${source}` });
        return;
      }
      const { state } = this.view;
      const changes = state.changes(paragraphAt(state, place.at, source).changes);
      // A writer who has typed on since keeps the caret in the sentence.
      const waiting = !place.typedSince || lineAt(state, place.at).kind === "blank";
      const { head } = state.selection.main;
      const anchor = changes.mapPos(
        waiting && head === place.at ? state.doc.lineAt(head).to : head,
        waiting ? 1 : -1,
      );
      this.view.dispatch({
        changes,
        selection: waiting ? { anchor } : state.selection.map(changes, -1),
        userEvent: "input.media",
        annotations: isolateHistory.of("full"),
        scrollIntoView: waiting,
      });
    };
  }

  destroy(): void {
    this.unsubscribe();
    this.view.destroy();
  }

  /** Applies only what differs, so that the caret stays between the same words. */
  private show(content: string): void {
    if (content === this.shown) return;
    this.shown = content;
    const changes: ChangeSpec[] = [];
    let from = 0;
    for (const { kind, text } of differencesOf(this.view.state.doc.toString(), withUnixLineEnds(content))) {
      if (kind === "added") changes.push({ from, insert: text });
      if (kind === "removed") changes.push({ from, to: from + text.length });
      if (kind !== "added") from += text.length;
    }
    this.view.dispatch({
      changes,
      annotations: [fromElsewhere.of(true), Transaction.addToHistory.of(false)],
    });
  }

  private extensions(options: Options): Extension[] {
    const addFiles = (files: File[]): void => options.addFiles(this, files);
    const askForLink = (): boolean => (options.askForLink(), true);
    return [
      showsMarkdown.of(options.showMarkdown),
      knownPhotos.of(options.photos),
      caretInWords,
      listRepair,
      formatKeeping,
      preview,
      mediaGestures,
      wholeText,
      clipboard(addFiles),
      entryLinks(options.userId, options.entryId),
      history(),
      placeholder(options.placeholder),
      EditorView.lineWrapping,
      EditorView.perLineTextDirection.of(true),
      EditorView.cspNonce.of(document.querySelector<HTMLElement>("script[nonce]")?.nonce ?? ""),
      EditorView.contentAttributes.of({
        "aria-label": "Content",
        spellcheck: "true",
        autocorrect: "on",
        autocapitalize: "sentences",
      }),
      // Clear of the bars at the bottom of the screen.
      EditorView.scrollMargins.of(() => ({ bottom: 190 })),
      keymap.of([{ key: "Mod-k", run: askForLink }, ...KEYS]),
      EditorView.domEventHandlers({
        click: ({ target }) => (target as Element).matches(".md-address") && askForLink(),
        drop(event, view) {
          if (!event.dataTransfer?.files.length) return false;
          view.dispatch({ selection: { anchor: view.posAtCoords(event, false) } });
          addFiles([...event.dataTransfer.files]);
          return true;
        },
      }),
      EditorView.updateListener.of(({ docChanged, changes, transactions, state }) => {
        if (transactions.length > 0) for (const listener of this.listeners) listener();
        if (!docChanged) return;
        for (const place of this.places) {
          place.at = changes.mapPos(place.at, 1);
          place.typedSince ||= !transactions.some((transaction) => transaction.isUserEvent("input.media"));
        }
        if (transactions.every((transaction) => transaction.annotation(fromElsewhere))) return;
        this.shown = state.doc.toString();
        this.sitting.edit({ content: this.shown });
      }),
    ];
  }
}
