import { syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  MatchDecorator,
  ViewPlugin,
  WidgetType,
  type DecorationSet,
} from "@codemirror/view";
import { tagHighlighter, tags } from "@lezer/highlight";
import { PHOTO_IN_TEXT, thumbnailUrl } from "@/core/markdown/photo-links";

const markup = syntaxHighlighting(
  tagHighlighter([
    { tag: tags.heading1, class: "md-heading md-large" },
    { tag: tags.heading, class: "md-heading" },
    { tag: tags.strong, class: "md-strong" },
    { tag: tags.emphasis, class: "md-emphasis" },
    { tag: tags.strikethrough, class: "md-struck" },
    { tag: tags.quote, class: "md-quote" },
    { tag: tags.monospace, class: "md-code" },
    { tag: tags.link, class: "md-link" },
    { tag: [tags.processingInstruction, tags.url, tags.contentSeparator], class: "md-mark" },
  ]),
);

class PhotoWidget extends WidgetType {
  constructor(readonly id: string) {
    super();
  }

  override eq(other: PhotoWidget): boolean {
    return other.id === this.id;
  }

  toDOM(): HTMLElement {
    return Object.assign(new Image(), {
      src: thumbnailUrl(this.id),
      alt: "Photo",
      className: "md-photo",
      draggable: false,
    });
  }

  override ignoreEvent(): boolean {
    return false;
  }
}

const photoMatcher = new MatchDecorator({
  regexp: new RegExp(PHOTO_IN_TEXT),
  decoration: ([, id = ""]) => Decoration.replace({ widget: new PhotoWidget(id) }),
});

const photos = ViewPlugin.define(
  (view) => ({
    shown: photoMatcher.createDeco(view),
    update(update) {
      this.shown = photoMatcher.updateDeco(update, this.shown);
    },
  }),
  {
    decorations: ({ shown }) => shown,
    // The caret steps over a photo, and Backspace takes it whole.
    provide: (plugin) => EditorView.atomicRanges.of((view) => view.plugin(plugin)?.shown ?? Decoration.none),
  },
);

const ownDirection = Decoration.line({ attributes: { dir: "auto" } });

const directions = EditorView.decorations.of((view): DecorationSet => {
  const { doc } = view.state;
  const [first, last] = [doc.lineAt(view.viewport.from).number, doc.lineAt(view.viewport.to).number];
  return Decoration.set(
    Array.from({ length: last - first + 1 }, (_, index) => ownDirection.range(doc.line(first + index).from)),
  );
});

/** Markdown that shows what it means while its marks stay in the text. The classes are styled in CSS. */
export const markdownStyling: Extension = [markup, photos, directions];
