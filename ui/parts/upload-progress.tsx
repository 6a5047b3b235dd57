import type { ReactNode } from "react";
import styles from "./upload-progress.module.css";

/** `afterwards` names the server's work, whose length is not known. */
export function UploadProgress({
  sent,
  what,
  afterwards,
}: {
  sent: number;
  what?: string;
  afterwards: string;
}): ReactNode {
  return (
    <label className={styles.progress}>
      {sent < 1 ? `Sending${what ? ` ${what}` : ""}…` : afterwards}
      <progress value={sent < 1 ? sent : undefined} />
    </label>
  );
}
