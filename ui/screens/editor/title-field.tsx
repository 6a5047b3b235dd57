import { useLayoutEffect, useRef, type ReactNode } from "react";
import { TextArea } from "@/ui/parts/fields";
import styles from "./entry-editor.module.css";

interface Props {
  drawn: string;
  /** Once the sitting has begun. */
  title: string | undefined;
  onChange: (title: string) => void;
}

/** One line of text, in a text area so that it can wrap. */
export function TitleField({ drawn, title, onChange }: Props): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const area = frame.current?.querySelector("textarea");
    if (!area || title === undefined) return;
    if (area.value !== title) area.value = title;
    if (CSS.supports("field-sizing", "content")) return;
    area.style.height = "0";
    area.style.height = `${area.scrollHeight}px`;
  }, [title]);

  return (
    <div ref={frame}>
      <TextArea
        bare
        name="title"
        label="Title"
        placeholder="Title"
        rows={1}
        defaultValue={drawn}
        onChange={({ target }) => onChange(target.value.replace(/\n+/g, " "))}
        className={styles.title}
        dir="auto"
        autoComplete="off"
        enterKeyHint="next"
      />
    </div>
  );
}
