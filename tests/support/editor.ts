import { deleteCharBackward, deleteCharForward } from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import { caretInWords } from "@/browser/editor/caret";
import { COMMANDS, KEYS } from "@/browser/editor/keys";
import { listRepair } from "@/browser/editor/list-repair";
import { endComposition, formatKeeping } from "@/browser/editor/typing";

/** The editor with no browser. `‸` in the text is the caret, and two are a selection. */
export function editorWith(marked = "‸") {
  const [anchor, head = anchor] = [...marked.matchAll(/‸/g)].map(({ index }, count) => index - count);
  const editor = {
    state: EditorState.create({
      doc: marked.replaceAll("‸", ""),
      selection: { anchor, head },
      extensions: [caretInWords, listRepair, formatKeeping],
    }),
    composing: false,
    dispatch: (spec) => void (editor.state = (spec.startState ? spec : editor.state.update(spec)).state),
    text: () => editor.state.doc.toString(),
    type(text, userEvent = "input.type") {
      for (const character of text)
        editor.dispatch({ ...editor.state.replaceSelection(character), userEvent });
    },
    compose(text) {
      editor.type(text, "input.type.compose");
      endComposition(editor);
    },
    press(name) {
      const bare = name.replace("Shift-", "");
      const commands = KEYS.filter(({ key }) => key === bare).map(({ run, shift }) =>
        bare === name ? run : shift,
      );
      const usual = { Backspace: deleteCharBackward, Delete: deleteCharForward }[name];
      return [...commands.slice(0, usual ? 2 : undefined), usual].some((command) => command?.(editor));
    },
    /** Types, but for each `{key}` or `{command}`. */
    play(script) {
      for (const [index, part] of script.split(/[{}]/).entries())
        if (index % 2 === 0) editor.type(part);
        else if (COMMANDS[part]) COMMANDS[part](editor);
        else editor.press(part);
      return editor.text();
    },
  };
  return editor;
}
