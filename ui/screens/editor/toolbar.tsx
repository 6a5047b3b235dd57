import { useRef, useSyncExternalStore, type ComponentProps, type ReactNode } from "react";
import type { CommandName } from "@/browser/editor/keys";
import type { MarkdownEditor } from "@/browser/editor/markdown-editor";
import { Button } from "@/ui/parts/button";
import { Outline } from "@/ui/parts/icon";
import { PHOTO_TYPES } from "@/ui/parts/photo-picker";
import { TOOL_OUTLINES } from "./tool-outlines";
import styles from "./toolbar.module.css";

interface Props {
  editor: MarkdownEditor;
  onFiles: (files: File[]) => void;
  onLink: () => void;
  onRecord: () => void;
}

/** On a phone it scrolls, so the commonest come first. */
export function Toolbar({ editor, onFiles, onLink, onRecord }: Props): ReactNode {
  const formats = useSyncExternalStore(editor.subscribe, editor.formats).split(" ");
  const picker = useRef<HTMLInputElement>(null);
  const action = (name: CommandName, label: string, keys?: string): ReactNode => (
    <Tool name={name} label={label} keys={keys} onClick={() => editor.run(name)} />
  );
  const toggle = (name: CommandName, label: string, keys: string): ReactNode => (
    <Tool
      name={name}
      label={label}
      keys={keys}
      aria-pressed={formats.includes(name)}
      onClick={() => editor.run(name)}
    />
  );
  function pick(accept: string): void {
    picker.current?.setAttribute("accept", accept);
    picker.current?.click();
  }

  return (
    // Pressing a button must not take the caret, or close a phone's keyboard.
    <div
      role="group"
      aria-label="Formatting"
      className={styles.toolbar}
      onMouseDown={(event) => event.preventDefault()}
    >
      <div className={styles.tools}>
        {toggle("bold", "Bold", "Ctrl+B")}
        {toggle("italic", "Italic", "Ctrl+I")}
        {toggle("heading", "Heading", "Ctrl+Alt+1")}
        {toggle("list", "List", "Ctrl+Shift+8")}
        {toggle("task", "Task", "Ctrl+Shift+9")}
        <Tool name="photo" label="Add photos" onClick={() => pick(PHOTO_TYPES)} />
        <Tool name="record" label="Record a voice memo" onClick={onRecord} />
        <Tool name="file" label="Attach a file" onClick={() => pick("")} />
        <Tool
          name="link"
          label="Link"
          keys="Ctrl+K"
          aria-pressed={formats.includes("link")}
          onClick={onLink}
        />
        {toggle("quote", "Quote", "Ctrl+Shift+.")}
        {toggle("numbered", "Numbered", "Ctrl+Shift+7")}
        {toggle("highlight", "Highlight", "Ctrl+Shift+H")}
        {toggle("strike", "Strikethrough", "Ctrl+Shift+X")}
        {action("table", "Table")}
      </div>
      {formats.includes("inList") && (
        <div className={styles.here}>
          {action("outdent", "Outdent", "Shift+Tab")}
          {action("indent", "Indent", "Tab")}
        </div>
      )}
      {formats.includes("inTable") && (
        <div className={styles.here}>
          {action("addRow", "Add a row")}
          {action("addColumn", "Add a column")}
        </div>
      )}
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          onFiles([...(target.files ?? [])]);
          // Otherwise picking the same file again would be no change.
          target.value = "";
          editor.focus();
        }}
      />
    </div>
  );
}

function Tool({
  name,
  label,
  keys,
  ...button
}: { name: keyof typeof TOOL_OUTLINES; label: string; keys?: string } & ComponentProps<"button">): ReactNode {
  const shown = navigator.userAgent.includes("Mac") ? keys?.replace("Ctrl", "⌘") : keys;
  return (
    <Button
      type="button"
      tone="quiet"
      aria-label={label}
      title={shown ? `${label} (${shown})` : label}
      {...button}
    >
      <Outline path={TOOL_OUTLINES[name]} />
    </Button>
  );
}
