import type { Recording } from "@/browser/media/recorder";
import { Button } from "@/ui/parts/button";
import { LeaveWarning } from "@/ui/parts/leave-warning";
import { useEffect, useState, type ReactNode } from "react";
import styles from "./entry-editor.module.css";

export function VoiceMemo({ recording }: { recording: Recording }): ReactNode {
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const begun = Date.now();
    const timer = setInterval(() => setSeconds(Math.floor((Date.now() - begun) / 1000)), 250);
    return () => clearInterval(timer);
  }, []);

  return (
    <div className={styles.row} role="group" aria-label="Recording">
      <LeaveWarning atOnce outlastsLinks />
      <span role="timer" className={styles.recording}>
        Recording {Math.floor(seconds / 60)}:{String(seconds % 60).padStart(2, "0")}
      </span>
      <Button type="button" tone="quiet" onClick={recording.discard}>
        Discard
      </Button>
      <Button type="button" autoFocus onClick={() => void recording.stop()}>
        Stop
      </Button>
    </div>
  );
}
