import { useEffect, useLayoutEffect, useRef, useState, type ReactNode } from "react";
import { flushSync } from "react-dom";
import type { Sitting } from "@/browser/drafts/sitting";
import type { Template } from "@/core/diary/template";
import { TextArea } from "@/ui/parts/fields";
import { useForm } from "@/ui/parts/form";
import type { MarkdownEditor } from "./markdown-editor";
import { PhotoProgress, usePhotoUploads } from "./photo-uploads";
import { PromptsAndTemplates } from "./prompts-and-templates";
import { Toolbar } from "./toolbar";
import type { Opening } from "./use-sitting";
import styles from "./entry-editor.module.css";

const PLACEHOLDER = "What is on your mind?";

interface Props {
  sitting: Sitting;
  opening: Opening;
  started: boolean;
  templates: Template[];
  onUpload: (failed: Promise<boolean>) => void;
  /** The rest of the bar under the text. */
  children: ReactNode;
}

/** A text area, until the editor has loaded and takes its place with its text and caret. */
export function WritingArea({ sitting, opening, started, templates, onUpload, children }: Props): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<MarkdownEditor>();
  const { uploads, addPhotos } = usePhotoUploads(opening.userId, onUpload);
  const { errors, values } = useForm();
  const content = sitting.state.writing.content;
  const isHeldBack = opening.isPacked && !started;

  useEffect(() => {
    if (!started) return;
    let [created, left] = [undefined as MarkdownEditor | undefined, false];
    const plain = (): HTMLTextAreaElement | null | undefined =>
      host.current?.parentElement?.querySelector("textarea");
    async function load(): Promise<void> {
      const { MarkdownEditor } = await import("./markdown-editor");
      await compositionEnd(plain());
      if (left || !host.current) return;
      const editor = new MarkdownEditor(host.current, sitting, {
        placeholder: PLACEHOLDER,
        takeOverFrom: plain(),
        addPhotos,
      });
      flushSync(() => setEditor((created = editor)));
    }
    // If it cannot be loaded, the text area goes on working.
    load().catch(() => undefined);
    return () => {
      left = true;
      created?.destroy();
    };
  }, [sitting, started, addPhotos]);

  useLayoutEffect(() => {
    const plain = host.current?.parentElement?.querySelector("textarea");
    if (started && plain && plain.value !== content) plain.value = content;
  }, [started, content]);

  return (
    <div>
      {isHeldBack && <BareTextArea text={values?.content ?? opening.content} />}
      {!editor && !isHeldBack && (
        <TextArea
          bare
          name="content"
          label="Content"
          placeholder={PLACEHOLDER}
          defaultValue={values?.content ?? opening.content}
          onChange={({ target }) => sitting.edit({ content: target.value })}
          onCompositionStart={({ currentTarget }) => (currentTarget.dataset.composing = "yes")}
          onCompositionEnd={({ currentTarget }) => delete currentTarget.dataset.composing}
          className={styles.content}
          dir="auto"
          // After Back, a browser would restore old text beside the fresh version number of the reloaded page.
          autoComplete={opening.version ? "off" : undefined}
          autoFocus
        />
      )}
      {editor && errors?.content && sitting.state.status === "untouched" && (
        <p role="alert" className={styles.error}>
          Content <span>{errors.content}</span>
        </p>
      )}
      <div ref={host} className={styles.editor} />
      {editor && sitting.state.status === "untouched" && !opening.content && (
        <PromptsAndTemplates
          templates={templates}
          onBegin={(text) => {
            sitting.beginWith(text);
            editor.focusEnd();
          }}
        />
      )}
      <div className={styles.bar}>
        <PhotoProgress uploads={uploads} />
        {editor && <Toolbar editor={editor} onPhotos={(files) => addPhotos(editor, files)} />}
        {children}
      </div>
    </div>
  );
}

/** React would hold the server up for a tenth of a second, escaping a million signs one by one. */
function BareTextArea({ text }: { text: string }): ReactNode {
  const escaped = text.split("&").join("&amp;").replaceAll("</", "&lt;/");
  const area = `<textarea name="content" aria-label="Content" class="${styles.content}">\n${escaped}</textarea>`;
  return <noscript dangerouslySetInnerHTML={{ __html: area }} />;
}

async function compositionEnd(area: HTMLTextAreaElement | null | undefined): Promise<void> {
  if (!area?.dataset.composing) return;
  await new Promise((resolve) =>
    area.addEventListener("compositionend", () => setTimeout(resolve), { once: true }),
  );
}
