import type { Photo } from "../markdown/media-links";
import type { Span } from "../search/query";
import type { WallClock } from "../time/dates";

export const TRASH_DAYS = 30;

export interface Place {
  name?: string;
  latitude?: number;
  longitude?: number;
}

export interface Attachment {
  id: string;
  url: string;
  name: string;
  size: number;
  /** Its media type, by its bytes. */
  type: string;
}

/** `attached` shows under the text. `removed` was taken out of the text, and stays for the history. */
export const PLACEMENTS = ["in_text", "attached", "removed"] as const;
export type Placement = (typeof PLACEMENTS)[number];

/** What a camera recorded in a photo: its own clock's reading, and where it was. */
export interface CameraFacts {
  takenAt?: WallClock;
  position?: Required<Omit<Place, "name">>;
}

interface EntryFacts {
  id: string;
  title: string;
  /** With `time` and `timeZone`, the writer's own clock. */
  date: string;
  time: string;
  timeZone: string;
  /** Whether the time lies in the small hours after the date, and so ends that day. */
  afterMidnight: boolean;
  journalId: string;
  mood: string | null;
  starred: boolean;
  place: Place | null;
  tags: string[];
  wordCount: number | null;
  version: number;
  photos: Photo[];
  createdAt: Date;
  updatedAt: Date;
}

export interface Entry extends EntryFacts {
  content: string;
  /** Those of `tags` that do not follow from a `#tag` in the text. */
  pickedTags: string[];
  /** What else an import said of it, by name, such as the weather. */
  details: Record<string, string> | null;
  attachments: Attachment[];
  /** The one that wrote this version. */
  sitting: string | null;
}

/** An entry without its text, as lists have it. */
export interface EntrySummary extends EntryFacts {
  excerpt: string;
}

export interface ListedEntry extends EntrySummary {
  /** Comes with a search, and says where its words stand. */
  match?: { snippet: string; highlights: Span[]; titleHighlights: Span[] };
}

export interface TrashedEntry extends EntrySummary {
  daysLeft: number;
}

export type Neighbours = Record<"before" | "after", Pick<Entry, "id" | "date"> | null>;

/** An earlier text of an entry. */
export interface Version {
  id: string;
  version: number;
  title: string;
  content: string;
  savedAt: Date;
  /** For a sealed one whose box does not open. It has no text. */
  isUnreadable?: boolean;
}

/** A photo, and one entry that shows it. */
export interface DatedPhoto extends Omit<Photo, "url"> {
  caption: string;
  entryId: string;
  date: string;
}
