import { useRef, type ReactNode } from "react";
import { Button } from "@/app/_ui/button";
import { Icon } from "@/app/_ui/icon";
import { PHOTO_TYPES } from "@/app/_ui/send-photo";
import styles from "./entry-editor.module.css";
import type { Format } from "./formatting";
import type { MarkdownEditor } from "./markdown-editor";

const LABELS: Record<Format, string> = {
  bold: "Bold",
  italic: "Italic",
  heading: "Heading",
  list: "List",
  quote: "Quote",
  link: "Link",
};

export function Toolbar({
  editor,
  onPhotos,
}: {
  editor: MarkdownEditor;
  onPhotos: (files: File[]) => void;
}): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  return (
    // Pressing a button must not take the caret, or close a phone's keyboard.
    <div
      role="group"
      aria-label="Formatting"
      className={styles.toolbar}
      onMouseDown={(event) => event.preventDefault()}
    >
      {(Object.keys(LABELS) as Format[]).map((format) => (
        <Button
          key={format}
          type="button"
          tone="quiet"
          aria-label={LABELS[format]}
          title={LABELS[format]}
          onClick={() => editor.format(format)}
        >
          <Icon name={format} />
        </Button>
      ))}
      <Button
        type="button"
        tone="quiet"
        aria-label="Add photos"
        title="Add photos"
        onClick={() => picker.current?.click()}
      >
        <Icon name="photo" />
      </Button>
      <input
        ref={picker}
        type="file"
        accept={PHOTO_TYPES}
        multiple
        hidden
        onChange={({ target }) => {
          onPhotos([...(target.files ?? [])]);
          target.value = "";
        }}
      />
    </div>
  );
}
