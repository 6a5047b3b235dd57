import type { Sitting } from "@/browser/drafts/sitting";
import type { MarkdownEditor } from "@/browser/editor/markdown-editor";
import { record, type Recording } from "@/browser/media/recorder";
import { Callout } from "@/ui/parts/callout";
import { useEffect, useState, type ReactNode } from "react";
import type { EditorOptions } from "./details";
import { LinkForm } from "./link-form";
import { PhotoOffer } from "./photo-offer";
import { Toolbar } from "./toolbar";
import { UploadList, type Uploads } from "./uploads";
import { VoiceMemo } from "./voice-memo";

interface Props {
  editor: MarkdownEditor;
  sitting: Sitting;
  options: EditorOptions;
  uploads: Uploads;
  isLinking: boolean;
  setLinking: (isLinking: boolean) => void;
  onRecording: (recording: Recording | undefined) => void;
}

/** The toolbar, and the rows that its buttons open above it. */
export function Tools({
  editor,
  sitting,
  options,
  uploads,
  isLinking,
  setLinking,
  onRecording,
}: Props): ReactNode {
  const [recording, setRecording] = useState<Recording | { problem: string } | "asking">();
  const { add, facts } = uploads;
  const running = typeof recording === "object" && "stop" in recording ? recording : undefined;

  // Leaving by a link or by Back keeps what was said.
  useEffect(() => () => void running?.stop(), [running]);
  useEffect(() => {
    const listening = new AbortController();
    // A file that missed the text would take the page's place.
    for (const name of ["dragover", "drop"] as const)
      addEventListener(
        name,
        (event) => {
          if (event.defaultPrevented || !event.dataTransfer?.types.includes("Files")) return;
          event.preventDefault();
          if (name === "drop") add(editor, [...event.dataTransfer.files]);
        },
        { signal: listening.signal },
      );
    return () => listening.abort();
  }, [add, editor]);

  async function beginRecording(): Promise<void> {
    if (running ?? recording === "asking") return running?.stop();
    setRecording("asking");
    const begun = await record((sound) => {
      setRecording(undefined);
      onRecording(undefined);
      if (sound) add(editor, [sound], "Voice memo");
      editor.focus();
    });
    setRecording(begun);
    if ("stop" in begun) onRecording(begun);
  }

  return (
    <>
      <UploadList uploads={uploads} editor={editor} />
      {facts && (
        <PhotoOffer
          facts={facts}
          writing={sitting.state.writing}
          options={options}
          onAccept={(changes) => sitting.edit(changes)}
        />
      )}
      {running && <VoiceMemo recording={running} />}
      {typeof recording === "object" && "problem" in recording && (
        <Callout tone="problem">{recording.problem}</Callout>
      )}
      {isLinking && <LinkForm editor={editor} onClose={() => setLinking(false)} />}
      <Toolbar
        editor={editor}
        onFiles={(files) => add(editor, files)}
        onLink={() => setLinking(!isLinking)}
        onRecord={() => void beginRecording()}
      />
    </>
  );
}
