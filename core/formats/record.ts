// What a format's reader is given, and the plain records that it yields.
import type { Place } from "../diary/entry";
import type { ReadingStatus } from "../library/library";
import type { Chunks } from "./files/bytes";
import type { IndexedEntry, SealedIndex } from "./sealed-archive";
import type { Source, SourceFile, TextFile } from "./source";

export type DateOrder = "dmy" | "mdy";

/** A moment, or a reading of the writer's own clock. */
export type When = { instant: Date } | { date: string; time?: string };

export interface Media {
  name: string;
  /** Nothing if the entry names a file that is not there. */
  file: { size: number; open: () => Chunks } | undefined;
  /** What stands in the text for it if it cannot be had. */
  fallback?: string;
  /** Whether the text has the link's words already, and its marker stands only for the address. */
  addressOnly?: boolean;
  /** Where it goes if no marker places it. By default, after the text. */
  placement?: "attached" | "removed";
}

export interface EntryRecord {
  kind: "entry";
  /** How the report names it, such as "row 12". */
  where: string;
  /** The id that the other app gave it. */
  sourceId?: string;
  when: When;
  timeZone?: string;
  title?: string;
  /** Markdown, with a `marker` for each of `media` and a `recordLink` for a link to another record. */
  content: string;
  journal?: string;
  tags?: string[];
  mood?: string;
  starred?: boolean;
  place?: Place;
  /** Whatever else the file says of it, such as the weather. */
  details?: Record<string, string>;
  media?: Media[];
  warnings?: string[];
  /** What only our own exports hold. */
  own?: {
    afterMidnight?: boolean;
    createdAt?: Date;
    updatedAt?: Date;
    trashed?: boolean;
    history?: EarlierVersion[];
  };
}

/** Its text is read only when it is stored, since a long history may not fit in memory. */
export interface EarlierVersion {
  title: string;
  savedAt: Date;
  read: () => Promise<string>;
}

/** Something of our own archive that is no entry. The domain that owns it checks `input`. */
export interface ArchiveExtra {
  kind: "settings" | "journal" | "template" | "book";
  where: string;
  sourceId?: string;
  input: object;
}

/** What our own archive holds of sealed journals, which is stored as it is. `read` gives a box. */
export type SealedRecord = { kind: "sealed"; where: string } & (
  | { part: "keyring"; keyring: SealedIndex["keyring"]; key: Buffer }
  | { part: "journal"; journal: SealedIndex["journals"][number]; key: Buffer }
  | {
      part: "entry";
      journalId: string;
      entry: IndexedEntry;
      read: (version?: number) => Promise<Buffer>;
      fileOf: (id: string) => Media["file"];
    }
);

/** A highlight, or with no text a note. */
export interface Clipping {
  text: string;
  note: string;
  when?: When;
  location?: number;
}

/** A book of a reading list, or one that highlights are from. */
export interface ReadingRecord {
  kind: "reading";
  where: string;
  title: string;
  author?: string;
  status?: ReadingStatus;
  rating?: number;
  finishedOn?: string;
  addedOn?: string;
  review?: string;
  tags?: string[];
  highlights: Clipping[];
}

export interface Warning {
  kind: "warning";
  text: string;
}

export type ImportRecord = EntryRecord | ReadingRecord | ArchiveExtra | SealedRecord | Warning;

export type Reader = (file: TextFile, context: Context) => AsyncIterable<ImportRecord, void, void>;

export interface Context {
  source: Source;
  dateOrder: DateOrder | undefined;
}

/** Finds each `recordLink`, `marker` and `addressOf`. */
export const MARKERS = /(?<list>\/(?:entries|books)\/)\0(?<id>[\w-]+)\0|\0(?<index>\d+)(?<bare>@)?\0/g;

export const NO_DATE = "it has no date that can be read";
export const BAD_DATE = "its date is not one that can be kept";
export const ONLY_A_DATE = "it has a date and nothing else";
export const BEFORE_FIRST_DATE = "it comes before the first date";
export const IN_OWN_TRASH = "it is in your trash. Restore it from there";
export const IN_TRASH = "it is in the trash";
export const ENCRYPTED = "it is encrypted. Take its password off in the app, and export again";

const places = new WeakMap<Media[], Map<SourceFile, number>>();

export function marker(index: number): string {
  return `\0${index}\0`;
}

/** A marker that stands, this once, only for the file's address. */
export function addressOf(wholeMarker: string): string {
  return `${wholeMarker.slice(0, -1)}@\0`;
}

/** The address that a record of this id will have here. */
export function recordLink(list: "entries" | "books", sourceId: string): string {
  return `/${list}/\0${sourceId}\0`;
}

/** Adds a file to an entry's media, once, and gives its marker. */
export function include(
  media: Media[],
  name: string,
  file: SourceFile | undefined,
  more?: Partial<Media>,
): string {
  const known = places.get(media) ?? new Map<SourceFile, number>();
  const index = (file && known.get(file)) ?? media.push({ name, file, ...more }) - 1;
  if (file) places.set(media, known.set(file, index));
  return marker(index);
}

/** A few of the file's own words, for the report. */
export function quoted(written: string): string {
  return `“${written.slice(0, 40)}”`;
}

export function skipped(where: string, reason: string): Warning {
  return { kind: "warning", text: `${where}: skipped, because ${reason}.` };
}

export function unlessEmpty(record: EntryRecord): EntryRecord | Warning {
  const { title, content, mood, place, media = [], tags = [], details = {} } = record;
  const hasWords = [title, content, mood, ...tags, ...Object.values(details)].some((words) => words?.trim());
  return hasWords || place || media.length > 0 ? record : skipped(record.where, ONLY_A_DATE);
}

/** Thrown when no date in the file shows whether the day or the month comes first. */
export class AmbiguousDate extends Error {
  constructor(readonly example: string) {
    super("The order of day and month is not known.");
  }
}
