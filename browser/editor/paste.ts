import type { EditorState, Extension, TransactionSpec } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { pastedFromHtml } from "@/core/markdown/editing/from-html";
import { outlineOf } from "@/core/markdown/editing/outline";
import { readInline } from "@/core/markdown/editing/runs";
import { withUnixLineEnds } from "@/core/text/plain";
import { setLink } from "./inline-formats";
import { balancedText, plainEdit, splice, split } from "./splice";
import { lineAt, lineBeside } from "./structure";
import { typedInTable } from "./tables";
import { marksFor } from "./typing-state";

/** A longer one would hold the tab up, and its plain text is taken. */
const LONGEST_HTML = 2 ** 23;

export function clipboard(addFiles: (files: File[]) => void): Extension {
  let wantsPlain = false;
  return [
    EditorView.domEventObservers({
      keydown: ({ shiftKey, key }) => void (wantsPlain = shiftKey && key.toLowerCase() === "v"),
      keyup: () => void (wantsPlain = false),
    }),
    EditorView.clipboardOutputFilter.of((text, state) =>
      state.selection.main.empty ? text : balancedText(state, state.selection.main),
    ),
    EditorView.domEventHandlers({
      paste({ clipboardData: data }, view) {
        if (!data) return false;
        const { state } = view;
        const [plain, html] = [withUnixLineEnds(data.getData("text/plain")), data.getData("text/html")];
        // A word processor puts a picture of the words on the clipboard too.
        if (data.files.length > 0 && !(html && plain)) return (addFiles([...data.files]), true);
        if (lineAt(state, state.selection.main.from).kind === "code") return false;
        const address = /^(https?:\/\/|mailto:)\S+$/i.test(plain.trim()) && plain.trim();
        if (address && !wantsPlain && !state.selection.main.empty) return setLink(address)(view);

        const isRich = html && !wantsPlain && html.length <= LONGEST_HTML;
        const { markdown, pictures = [] } = isRich ? pastedFromHtml(html, location.origin) : {};
        if (!markdown && !plain && pictures.length === 0) return false;
        view.dispatch({
          ...pasted(state, markdown ?? plain, markdown !== undefined),
          userEvent: "input.paste",
          scrollIntoView: true,
        });
        if (pictures.length > 0) addFiles(pictures.flatMap(fileOf));
        return true;
      },
    }),
  ];
}

export function pasted(state: EditorState, text: string, isStructured: boolean): TransactionSpec {
  const { main } = state.selection;
  const [line, last] = [lineAt(state, main.from), lineAt(state, main.to)];
  const words = line.cells ? text.replace(/\n+/g, " ").replace(/(?<!\\)\|/g, "\\|") : text;
  const acrossCells = typedInTable(state, main, words);
  if (acrossCells) return acrossCells;
  const blocks = isStructured && !line.cells ? outlineOf(text).lines : [];
  const [first, end] = [blocks[0], blocks.at(-1)].map(
    (one) => one && (one.textFrom > one.from || one.kind !== "words"),
  );

  if (!words.includes("\n") && !first && line.kind !== "media") {
    const marks = marksFor(state, main);
    const runs = readInline(words).runs.map((run) => ({ ...run, marks: [...marks, ...run.marks] }));
    return splice(state, main, runs, words) ?? plainEdit(main, words);
  }
  const startsLine = main.from <= line.textFrom;
  const above = lineBeside(state, line, -1);
  const isApart = first || line.kind === "media";
  const before = !isApart
    ? ""
    : !startsLine
      ? "\n\n"
      : above && above.from < above.to && !line.marker
        ? "\n"
        : "";
  const below = lineBeside(state, last, 1);
  const hasMore = main.to < last.to || (below && below.from < below.to && !below.marker);
  const after = (end && (hasMore || blocks.at(-1)?.block)) || line.kind === "media" ? "\n\n" : "";
  const edit = split(state, main, before + words + after);
  // What is pasted brings its own shape.
  return first && startsLine && edit.changes.from === main.from
    ? plainEdit({ from: line.from, to: main.to }, before + words + after)
    : edit;
}

function fileOf(address: string, index: number): File[] {
  try {
    const bytes = Uint8Array.from(atob(address.slice(address.indexOf(",") + 1)), (sign) =>
      sign.charCodeAt(0),
    );
    return [new File([bytes], `Picture ${index + 1}`)];
  } catch {
    return [];
  }
}
