import { useState, type ReactNode } from "react";
import type { CameraFacts } from "@/core/diary/entry";
import { positionOf } from "@/core/diary/place";
import { diaryClockOf } from "@/core/time/date-arithmetic";
import { formatDate, formatTime } from "@/core/time/dates";
import type { Writing } from "@/core/writing/writing";
import { Button } from "@/ui/parts/button";
import type { EditorOptions } from "./details";
import styles from "./entry-editor.module.css";

interface Props {
  facts: CameraFacts;
  writing: Writing;
  options: EditorOptions;
  onAccept: (changes: Partial<Writing>) => void;
}

/** Offers a photo's time and position for the entry, until it is answered. */
export function PhotoOffer({ facts: { takenAt, position }, writing, options, onAccept }: Props): ReactNode {
  const [isAnswered, setAnswered] = useState(false);
  const clock = takenAt && diaryClockOf(takenAt, options.dayEndsAt);
  const when = clock && (clock.date !== writing.date || clock.time !== writing.time) ? clock : undefined;
  const where = position && positionOf(position) !== positionOf(writing.place ?? {}) ? position : undefined;
  if (isAnswered || (!when && !where)) return null;

  function accept(): void {
    onAccept({ ...when, ...(where && { place: { ...writing.place, ...where } }) });
    setAnswered(true);
  }
  return (
    <div role="status" className={styles.row} onMouseDown={(event) => event.preventDefault()}>
      <span>
        Taken{when && ` on ${formatDate(when.date)}, ${formatTime(when.time, options.hour12)}`}
        {where && ` at ${positionOf(where) ?? ""}`}.
      </span>
      <Button type="button" onClick={accept}>
        Use the photo’s {[when && "time", where && "place"].filter(Boolean).join(" and ")}
      </Button>
      <Button type="button" tone="quiet" onClick={() => setAnswered(true)}>
        No
      </Button>
    </div>
  );
}
