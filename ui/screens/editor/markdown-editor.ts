// Loaded only on the pages where an entry is written.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { markdownKeymap, markdownLanguage } from "@codemirror/lang-markdown";
import { Annotation, Transaction, type ChangeSpec, type Extension } from "@codemirror/state";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import type { Sitting } from "@/browser/drafts/sitting";
import { differencesOf } from "@/core/writing/diff";
import { FORMATS, type Format } from "./formatting";
import { markdownStyling } from "./markdown-styling";

interface Options {
  placeholder: string;
  takeOverFrom: HTMLTextAreaElement | null | undefined;
  addPhotos: (editor: MarkdownEditor, files: File[]) => void;
}

const fromElsewhere = Annotation.define<boolean>();

/** CodeMirror, kept in step with a sitting's text. */
export class MarkdownEditor {
  private readonly view: EditorView;
  private readonly unsubscribe: () => void;
  /** The sitting's text as the view last showed it. */
  private shown: string;
  /** Where photos that are on their way will go. They move as the text changes. */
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
    this.view.dispatch({
      selection: { anchor: clamp(plain?.selectionStart), head: clamp(plain?.selectionEnd) },
      scrollIntoView: hadFocus,
    });
    if (hadFocus) this.view.focus();
    this.unsubscribe = sitting.subscribe(() => this.show(sitting.state.writing.content));
  }

  format(format: Format): void {
    FORMATS[format](this.view);
    this.view.focus();
  }

  focusEnd(): void {
    this.view.dispatch({ selection: { anchor: this.view.state.doc.length } });
    this.view.focus();
  }

  /** Marks the caret's place. The returned function puts a paragraph there, or with nothing gives the place up. */
  reservePlace(): (paragraph?: string) => void {
    const place = { at: this.view.state.selection.main.head, typedSince: false };
    this.places.add(place);
    return (paragraph) => {
      this.places.delete(place);
      if (!paragraph) return;
      // The writer has gone to another page, and the sitting still saves.
      if (!this.view.dom.isConnected) {
        this.sitting.edit({ content: `${this.sitting.state.writing.content}\n\n${paragraph}` });
        return;
      }
      const { doc, selection } = this.view.state;
      const line = doc.lineAt(place.at);
      const changes = this.view.state.changes({
        from: line.to,
        insert: `${line.length > 0 ? "\n\n" : ""}${paragraph}\n\n`,
      });
      // A writer who has typed on since keeps the caret in the sentence.
      const waiting = line.length === 0 || !place.typedSince;
      this.view.dispatch({
        changes,
        selection: selection.map(changes, waiting ? 1 : -1),
        userEvent: "input.photo",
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
    for (const { kind, text } of differencesOf(
      this.view.state.doc.toString(),
      content.replace(/\r\n?/g, "\n"),
    )) {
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
    const takeFiles = (transfer: DataTransfer | null): boolean => {
      const files = [...(transfer?.files ?? [])];
      if (files.length > 0) options.addPhotos(this, files);
      return files.length > 0;
    };
    return [
      markdownLanguage,
      markdownStyling,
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
      keymap.of([
        { key: "Mod-b", run: FORMATS.bold },
        { key: "Mod-i", run: FORMATS.italic },
        { key: "Mod-k", run: FORMATS.link },
        ...markdownKeymap,
        ...historyKeymap,
        ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"),
      ]),
      EditorView.domEventHandlers({
        // A word processor puts a picture of the words on the clipboard too.
        paste: ({ clipboardData }) =>
          !(clipboardData?.types.includes("text/html") && clipboardData.getData("text/plain")) &&
          takeFiles(clipboardData),
        drop: (event, view) => {
          const anchor = event.dataTransfer?.files.length ? view.posAtCoords(event) : null;
          if (anchor !== null) view.dispatch({ selection: { anchor } });
          return takeFiles(event.dataTransfer);
        },
      }),
      EditorView.updateListener.of(({ docChanged, changes, transactions, state }) => {
        if (!docChanged) return;
        for (const place of this.places) {
          place.at = changes.mapPos(place.at, 1);
          place.typedSince = true;
        }
        if (transactions.every((transaction) => transaction.annotation(fromElsewhere))) return;
        this.shown = state.doc.toString();
        this.sitting.edit({ content: this.shown });
      }),
    ];
  }
}
