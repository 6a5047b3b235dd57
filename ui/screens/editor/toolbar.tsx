import type { ReactNode } from "react";
import { Button } from "@/ui/parts/button";
import { Icon } from "@/ui/parts/icon";
import { PhotoPicker } from "@/ui/parts/photo-picker";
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
      <PhotoPicker label="Add photos" title="Add photos" multiple onPick={onPhotos} />
    </div>
  );
}
