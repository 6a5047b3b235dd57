import { truncate } from "@/core/text/plain";
import type { Overlap } from "@/core/writing/merging/merge-text";
import type { ReactNode } from "react";
import { Button } from "./button";
import { Callout } from "./callout";
import styles from "./overlaps.module.css";

export function Overlaps({ overlaps, onDismiss }: { overlaps: Overlap[]; onDismiss: () => void }): ReactNode {
  const latest = overlaps.at(-1);
  if (!latest) return null;
  return (
    <Callout tone="news">
      <p>
        {overlaps.length === 1 ? "One place was" : `${overlaps.length} places were`} also changed elsewhere.
        Both versions are in your text, so delete the one you do not want:
      </p>
      <p className={styles.overlap}>
        <q dir="auto">{truncate(latest.theirs, 100)}</q> <q dir="auto">{truncate(latest.ours, 100)}</q>
      </p>
      <Button type="button" tone="quiet" onClick={onDismiss}>
        Got it
      </Button>
    </Callout>
  );
}
