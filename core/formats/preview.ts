import type { Place } from "../diary/entry";
import type { Photo } from "../markdown/media-links";

/** What an import has found, to be confirmed before any of it is stored. */
export interface ImportPreview {
  entries: number;
  /** How many of those are here already. */
  duplicates: number;
  books: number;
  highlights: number;
  /** The earliest, one from the middle, and the latest. */
  samples: SampleEntry[];
  /** Only the first few. */
  warnings: string[];
  warningCount: number;
}

export interface SampleEntry {
  date: string;
  /** Empty for a book. */
  time: string;
  title: string;
  /** The start of it. */
  content: string;
  journal: string;
  tags: string[];
  mood: string | null;
  starred: boolean;
  place: Place | null;
  /** How many photos and other files it has. */
  files: number;
  /** Small copies of its first photos. Each `url` holds the bytes, and `content` names the `id`. */
  pictures: Photo[];
}
