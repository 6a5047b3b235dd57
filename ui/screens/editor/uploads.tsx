import { useCallback, useRef, useState, type ReactNode } from "react";
import { sendFile, type Failure } from "@/browser/api/send-file";
import type { MarkdownEditor } from "@/browser/editor/markdown-editor";
import type { CameraFacts } from "@/core/diary/entry";
import { Button } from "@/ui/parts/button";
import { Callout } from "@/ui/parts/callout";
import { LeaveWarning } from "@/ui/parts/leave-warning";
import { UploadProgress } from "@/ui/parts/upload-progress";
import styles from "./entry-editor.module.css";

interface Upload extends Partial<Failure> {
  file: File;
  sent: number;
  cancelling: AbortController;
}

export interface Uploads {
  all: Upload[];
  /** Of the first photos that had any. */
  facts: CameraFacts | undefined;
  /** A caption is for a file whose name says less. */
  add: (editor: MarkdownEditor, files: File[], caption?: string) => void;
  drop: (upload: Upload) => void;
  /** Resolves when all have ended, with whether any of those failed. */
  settled: () => Promise<boolean>;
}

/** Sends files one after another, and puts each into the text where the caret was. */
export function useUploads(userId: string): Uploads {
  const [all, setAll] = useState<Upload[]>([]);
  const [facts, setFacts] = useState<CameraFacts>();
  const queue = useRef<Promise<unknown>>(undefined);
  const failures = useRef(0);

  const drop = useCallback(({ cancelling }: Pick<Upload, "cancelling">) => {
    cancelling.abort();
    setAll((uploads) => uploads.filter((one) => one.cancelling !== cancelling));
  }, []);

  const add = useCallback(
    (editor: MarkdownEditor, files: File[], caption?: string) => {
      for (const file of files) {
        const [put, cancelling] = [editor.reservePlace(), new AbortController()];
        const note = (news: Partial<Upload>): void =>
          setAll((uploads) =>
            uploads.map((one) => (one.cancelling === cancelling ? { ...one, ...news } : one)),
          );
        setAll((uploads) => [...uploads, { file, sent: 0, cancelling }]);
        queue.current = Promise.resolve(queue.current).then(async () => {
          const sent = await sendFile(file, userId, (share) => note({ sent: share }), cancelling.signal);
          if ("failure" in sent) {
            put();
            failures.current += Number(!cancelling.signal.aborted);
            note(sent);
            return;
          }
          put({ address: sent.url, caption: caption ?? ("name" in sent ? sent.name : "") });
          if ("width" in sent)
            setFacts((first) => ({
              takenAt: first?.takenAt ?? sent.takenAt,
              position: first?.position ?? sent.position,
            }));
          drop({ cancelling });
        });
      }
    },
    [userId, drop],
  );

  const settled = useCallback(async () => {
    const before = failures.current;
    await queue.current;
    return failures.current > before;
  }, []);
  return { all, facts, add, drop, settled };
}

export function UploadList({
  uploads: { all, add, drop },
  editor,
}: {
  uploads: Uploads;
  editor: MarkdownEditor;
}): ReactNode {
  const [current, ...waiting] = all.filter(({ failure }) => !failure);
  /** The button that was pressed goes with them, and would take the keyboard's place along. */
  function dismiss(...these: typeof all): void {
    these.forEach(drop);
    editor.focus();
  }
  return (
    <>
      {all.map(
        (upload, index) =>
          upload.failure && (
            <Callout key={index} tone="problem">
              <bdi>{upload.file.name}</bdi> was not added: {upload.failure}.
              <div className={styles.answers}>
                {upload.mayPass && (
                  <Button
                    type="button"
                    tone="quiet"
                    onClick={() => {
                      dismiss(upload);
                      add(editor, [upload.file]);
                    }}
                  >
                    Try again
                  </Button>
                )}
                <Button type="button" tone="quiet" onClick={() => dismiss(upload)}>
                  Dismiss
                </Button>
              </div>
            </Callout>
          ),
      )}
      {current && (
        <div className={styles.row}>
          <LeaveWarning atOnce />
          <UploadProgress
            sent={current.sent}
            what={current.file.name + (waiting.length > 0 ? ` and ${waiting.length} more` : "")}
            afterwards="Adding it…"
          />
          <Button type="button" tone="quiet" onClick={() => dismiss(current, ...waiting)}>
            Cancel
          </Button>
        </div>
      )}
    </>
  );
}
