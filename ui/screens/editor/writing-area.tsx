import { useEffect, useLayoutEffect, useRef, useState, type ReactNode } from "react";
import { flushSync } from "react-dom";
import type { Sitting } from "@/browser/drafts/sitting";
import type { MarkdownEditor } from "@/browser/editor/markdown-editor";
import type { Recording } from "@/browser/media/recorder";
import { TextArea } from "@/ui/parts/fields";
import { useForm } from "@/ui/parts/form";
import { takeTypedAhead } from "@/ui/parts/typed-ahead";
import type { EditorOptions } from "./details";
import { PromptsAndTemplates } from "./prompts-and-templates";
import { Tools } from "./tools";
import type { Uploads } from "./uploads";
import { useKeyboardInset } from "./use-keyboard-inset";
import type { Opening } from "./use-sitting";
import text from "./editor-text.module.css";
import styles from "./entry-editor.module.css";

const PLACEHOLDER = "What is on your mind?";

interface Props {
  sitting: Sitting;
  opening: Opening;
  started: boolean;
  options: EditorOptions;
  uploads: Uploads;
  onRecording: (recording: Recording | undefined) => void;
  /** The rest of the bar under the text. */
  children: ReactNode;
}

/** A text area, until the editor has loaded and takes its place with its text and caret. */
export function WritingArea({
  sitting,
  opening,
  started,
  options,
  uploads,
  onRecording,
  children,
}: Props): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<MarkdownEditor>();
  const [isLinking, setLinking] = useState(false);
  // A page that is drawn again must not start the editor again.
  const [{ userId, id: entryId, photos, readingLine, showMarkdown }] = useState({ ...opening, ...options });
  const addFiles = uploads.add;
  useKeyboardInset();
  const { errors, values } = useForm();
  const content = sitting.state.writing.content;
  const isHeldBack = opening.isPacked && !started;

  useLayoutEffect(() => {
    const plain = plainIn(host.current);
    const typed = takeTypedAhead();
    if (plain && typed) plain.value = typed + plain.value;
    if (!plain || readingLine === undefined) return;
    const at = offsetOf(plain.value, readingLine);
    plain.setSelectionRange(at, at);
    plain.focus({ preventScroll: true });
  }, [readingLine]);

  useEffect(() => {
    if (!started) return;
    let [created, left] = [undefined as MarkdownEditor | undefined, false];
    async function load(): Promise<void> {
      const { MarkdownEditor } = await import("@/browser/editor/markdown-editor");
      await compositionEnd(plainIn(host.current));
      if (left || !host.current) return;
      const editor = new MarkdownEditor(host.current, sitting, {
        placeholder: PLACEHOLDER,
        takeOverFrom: plainIn(host.current),
        userId,
        entryId,
        photos,
        showMarkdown,
        addFiles,
        opensAtCaret: readingLine !== undefined,
        askForLink: () => setLinking(true),
      });
      flushSync(() => setEditor((created = editor)));
    }
    // If it cannot be loaded, the text area goes on working.
    load().catch(() => undefined);
    return () => {
      left = true;
      created?.destroy();
    };
  }, [sitting, started, addFiles, userId, entryId, photos, readingLine, showMarkdown]);

  useLayoutEffect(() => {
    const plain = plainIn(host.current);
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
          autoFocus={readingLine === undefined}
        />
      )}
      {editor && errors?.content && sitting.state.status === "untouched" && (
        <p role="alert" className={styles.error}>
          Content <span>{errors.content}</span>
        </p>
      )}
      <div ref={host} className={text.editor} />
      {editor && sitting.state.status === "untouched" && !opening.content && (
        <PromptsAndTemplates
          templates={options.templates}
          onBegin={(text) => {
            sitting.beginWith(text);
            editor.focusEnd();
          }}
        />
      )}
      <div className={styles.bar}>
        {editor && <Tools {...{ editor, sitting, options, uploads, isLinking, setLinking, onRecording }} />}
        {children}
      </div>
    </div>
  );
}

function plainIn(host: HTMLElement | null): HTMLTextAreaElement | undefined {
  return host?.parentElement?.querySelector<HTMLTextAreaElement>("textarea[name=content]") ?? undefined;
}

function offsetOf(content: string, line: number): number {
  const lines = content.split("\n", Math.floor(line) + 1);
  const last = lines.pop() ?? "";
  return lines.reduce(
    (sum, { length }) => sum + length + 1,
    last.lastIndexOf(" ", (line % 1) * last.length) + 1,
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
