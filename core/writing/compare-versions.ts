import type { Version } from "../diary/entry";
import { PHOTO_IN_TEXT } from "../markdown/media-links";
import { wordCount } from "../text/word-count";
import { differencesOf, type Difference } from "./diff";

/** How much is shown at each end of a long stretch. */
const SHOWN = { same: 150, added: 10_000, removed: 10_000 };
/** More changes than this are no longer read one by one. */
const MOST_PARTS = 500;

/** A version, set against the entry as it is now. */
export interface ComparedVersion {
  id: string;
  savedAt: Date;
  isUnreadable?: boolean;
  wordCount: number;
  /** Only if it differs. */
  title: Difference[] | undefined;
  content: Difference[];
}

export function compareVersions(
  now: Pick<Version, "title" | "content">,
  versions: Version[],
): ComparedVersion[] {
  const present = readable(now.content);
  return versions.map(({ id, savedAt, title, content, isUnreadable }) => ({
    id,
    isUnreadable,
    savedAt,
    wordCount: wordCount(content),
    title: title === now.title ? undefined : differencesOf(now.title, title),
    content: differencesOf(present, readable(content), MOST_PARTS).map(shortened),
  }));
}

function readable(text: string): string {
  return text.replace(PHOTO_IN_TEXT, "[photo]");
}

function shortened({ kind, text }: Difference): Difference {
  const end = SHOWN[kind];
  return {
    kind,
    text: text.length > 3 * end ? `${text.slice(0, end)} […] ${text.slice(-end)}`.toWellFormed() : text,
  };
}
