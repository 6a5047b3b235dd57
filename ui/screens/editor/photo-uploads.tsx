import { useCallback, useRef, useState, type ReactNode } from "react";
import { sendPhoto } from "@/browser/api/send-photo";
import { Callout } from "@/ui/parts/callout";
import { LeaveWarning } from "@/ui/parts/leave-warning";
import { UploadProgress } from "@/ui/parts/upload-progress";
import type { MarkdownEditor } from "./markdown-editor";

interface Upload {
  file: File;
  sent: number;
  failure?: string;
}

/** Sends photos one after another, and puts each into the text where the caret was. */
export function usePhotoUploads(
  userId: string,
  onUpload: (failed: Promise<boolean>) => void,
): { uploads: Upload[]; addPhotos: (editor: MarkdownEditor, files: File[]) => void } {
  const [uploads, setUploads] = useState<Upload[]>([]);
  const queue = useRef<Promise<unknown>>(undefined);

  const addPhotos = useCallback(
    (editor: MarkdownEditor, files: File[]) => {
      setUploads((all) => [
        ...all.filter(({ failure }) => !failure),
        ...files.map((file) => ({ file, sent: 0 })),
      ]);
      let failed = false;
      for (const file of files) {
        const put = editor.reservePlace();
        const note = (news: Partial<Upload>): void =>
          setUploads((all) => all.map((one) => (one.file === file ? { ...one, ...news } : one)));
        queue.current = Promise.resolve(queue.current).then(async () => {
          const photo = await sendPhoto(file, userId, (sent) => note({ sent }));
          const { url, failure } = { url: undefined, failure: undefined, ...photo };
          put(url && `![](${url})`);
          failed ||= Boolean(failure);
          if (failure) note({ failure });
          else setUploads((all) => all.filter((one) => one.file !== file));
        });
      }
      onUpload(Promise.resolve(queue.current).then(() => failed));
    },
    [userId, onUpload],
  );
  return { uploads, addPhotos };
}

export function PhotoProgress({ uploads }: { uploads: Upload[] }): ReactNode {
  const waiting = uploads.filter(({ failure }) => !failure);
  return (
    <>
      {uploads.map(
        ({ file, failure }, index) =>
          failure && (
            <Callout key={index} tone="problem">
              <bdi>{file.name}</bdi> was not added: {failure}.
            </Callout>
          ),
      )}
      {waiting[0] && (
        <>
          <LeaveWarning atOnce />
          <UploadProgress
            sent={waiting[0].sent}
            afterwards={waiting.length > 1 ? `Adding ${waiting.length} photos…` : "Adding the photo…"}
          />
        </>
      )}
    </>
  );
}
