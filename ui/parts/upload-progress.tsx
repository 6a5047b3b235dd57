import type { ReactNode } from "react";
import styles from "./upload-progress.module.css";

/** `afterwards` names the server's work, whose length is not known. */
export function UploadProgress({ sent, afterwards }: { sent: number; afterwards: string }): ReactNode {
  return (
    <label className={styles.progress}>
      {sent < 1 ? "Sending…" : afterwards}
      <progress value={sent < 1 ? sent : undefined} />
    </label>
  );
}
