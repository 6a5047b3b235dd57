import type { ReactNode } from "react";
import styles from "./upload.module.css";

export interface UploadReply {
  status: number;
  body: unknown;
}

/** `fetch` cannot say how much has been sent. */
export function upload(
  method: string,
  url: string,
  body: XMLHttpRequestBodyInit,
  onProgress: (fraction: number) => void,
  headers: Record<string, string> = {},
): Promise<UploadReply> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open(method, url);
    for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value);
    request.responseType = "json";
    request.upload.onprogress = ({ loaded, total }) => onProgress(total > 0 ? loaded / total : 0);
    request.onload = () => resolve({ status: request.status, body: request.response });
    request.onerror = request.onabort = () => reject(new Error("The upload failed."));
    request.send(body);
  });
}

/** `afterwards` names the server's work, whose length is not known. */
export function UploadProgress({ sent, afterwards }: { sent: number; afterwards: string }): ReactNode {
  return (
    <label className={styles.progress}>
      {sent < 1 ? "Sending…" : afterwards}
      <progress value={sent < 1 ? sent : undefined} />
    </label>
  );
}
