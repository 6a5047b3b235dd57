import { useDevice } from "@/ui/device/context";
import type { ReactNode } from "react";
import styles from "../parts/upload-progress.module.css";

export function WorkProgress({ children }: { children: ReactNode }): ReactNode {
  const { done, total } = useDevice()?.state.sealing.work ?? {};
  return (
    <label className={styles.progress}>
      {children}
      <progress value={total ? done : undefined} max={total || undefined} />
    </label>
  );
}
