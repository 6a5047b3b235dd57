import type { Place } from "@/core/diary/entry";
import type { Journal } from "@/core/diary/journal";
import { knownMood } from "@/core/diary/moods";
import { nameOfPlace } from "@/core/diary/place";
import type { ReactNode } from "react";
import styles from "./entry-metadata.module.css";
import { Icon } from "./icon";
import { JournalDot } from "./journal-dot";

interface Props {
  entry: { journalId: string; mood?: string | null; starred?: boolean };
  journals: Journal[];
  /** What comes first on the line. */
  children: ReactNode;
  tags?: string[];
  place?: Place | null;
  /** What comes last. */
  hint?: string | false;
}

/** An entry's line of small facts. With only one journal, that one goes without saying. */
export function EntryMetadata({
  entry: { journalId, mood, starred },
  journals,
  tags = [],
  place,
  hint,
  children,
}: Props): ReactNode {
  const journal = journals.find(({ id, seal }) => id === journalId && (seal ?? journals.length > 1));
  const face = mood && knownMood(mood);
  return (
    <span className={styles.marks}>
      <span>{children}</span>{" "}
      {journal && (
        <span>
          <JournalDot color={journal.color} />
          <bdi>{journal.name}</bdi>{" "}
          {journal.seal && (
            <>
              <Icon name="lock" />
              <span className="visually-hidden">sealed </span>
            </>
          )}
        </span>
      )}
      {place && (
        <span>
          <Icon name="place" />
          <bdi>{nameOfPlace(place)}</bdi>{" "}
        </span>
      )}
      {mood && (
        <span>
          {face && <Icon name={face} />}
          <bdi>{mood}</bdi>{" "}
        </span>
      )}
      {starred && (
        <span role="img" aria-label="Starred" className={styles.star}>
          <Icon name="star" />
        </span>
      )}
      {tags.map((name) => (
        <bdi key={name}>#{name} </bdi>
      ))}
      {hint && <span>{hint}</span>}
    </span>
  );
}
