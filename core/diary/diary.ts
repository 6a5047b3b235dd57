import type { BoundBook, Chapter } from "../formats/writers/bound-book";
import type { Page } from "../input/paging";
import type { Input, Invalid, Ok } from "../input/result";
import type { Library } from "../library/library";
import type { Photo } from "../markdown/media-links";
import type { Query } from "../search/query";
import type { ComparedVersion } from "../writing/compare-versions";
import type { DatedPhoto, Entry, ListedEntry, Neighbours, Place, TrashedEntry, Version } from "./entry";
import type { Journal } from "./journal";
import type { CountedLabel, Label } from "./label";
import type { Cluster, CountedPlace } from "./map";
import type { Day, Stats, Tally } from "./stats";
import type { Template } from "./template";

type Listed<T> = Promise<Ok<Page<T>> | Invalid>;

/**
 * All that a screen can read of one user's diary, wherever that is kept. Only `listTrash` shows what is in the trash.
 * Each kind parses its input with the shapes in `list-input.ts`, and must pass `tests/diary/contract.ts`.
 */
export interface Diary {
  getEntry: (id: string) => Promise<Entry | undefined>;
  /** Newest first unless asked otherwise, by the writer's own calendar. */
  listEntries: (input: Input) => Listed<ListedEntry>;
  /** Oldest first, with their texts. */
  readEntries: (input: Input) => Listed<Entry>;
  /** It stops one past `MOST_AT_ONCE`. */
  countEntries: (filters: Input) => Promise<Ok<number> | Invalid>;
  /** Among those that match. Filters that cannot be read match none. */
  neighboursOf: (entry: Entry, filters?: Input) => Promise<Neighbours>;
  randomEntryId: () => Promise<string | undefined>;
  /** This diary's own terms that are nearest to one. */
  wordsNear: (term: string) => Promise<string[]>;
  /** The latest first. */
  listVersions: (entryId: string, input: Input) => Listed<Version>;
  /** The latest deleted first. */
  listTrash: (input: Input) => Listed<TrashedEntry>;
  countTrash: () => Promise<number>;

  // These may take long for a long text, so each kind runs them where they hold nothing up.
  htmlOf: (entry: Entry, marked?: Query) => Promise<string>;
  compareVersions: (entry: Entry, versions: Version[]) => Promise<ComparedVersion[]>;
  /** Without its chapters, if they come to more than `longest`. */
  bindBook: (input: Input, longest: number) => Promise<Ok<BoundBook & { chapters?: Chapter[] }> | Invalid>;

  /** The days of a range that have entries, in no order. */
  listDays: (input: Input) => Promise<Ok<Day[]> | Invalid>;
  /** Those that have entries, oldest first. */
  listMonths: () => Promise<string[]>;
  /** Every mood in use, in alphabetical order. */
  listMoods: () => Promise<string[]>;
  /** The named places of recent entries, the latest first. */
  listPlaces: () => Promise<Place[]>;
  /** Those with the most entries first. */
  countPlaces: (input: Input) => Listed<CountedPlace>;
  /** In no order. The cells are sized to `within`, or else to all the positions. */
  clusterPlaces: (filters: Input) => Promise<Ok<Cluster[]> | Invalid>;
  getStats: () => Promise<Stats>;
  tally: (filters: Input) => Promise<Ok<Tally> | Invalid>;

  getPhoto: (id: string) => Promise<Photo | undefined>;
  /** Those that entries show, the newest entry's first, and each entry's in its own order. */
  listPhotos: (input: Input) => Listed<DatedPhoto>;

  getTag: (id: string) => Promise<Label | undefined>;
  /** In alphabetical order, accents aside. */
  listTags: (input: Input) => Listed<CountedLabel>;
  listTagNames: () => Promise<string[]>;

  /** The default first, and the others by name. */
  listJournals: () => Promise<Journal[]>;
  /** With the trash. In a sealed journal, they are those that have yet to be sealed. */
  countPlainEntries: (journalId: string) => Promise<number>;
  /** Whether it has the sealed entries too. */
  isUnlocked: () => Promise<boolean>;
  listTemplates: () => Promise<Template[]>;

  /** Reads that `read` starts at once take one trip to the store between them. */
  readTogether: <T>(read: (diary: Diary) => Promise<T>) => Promise<T>;
  /** Absent where the books are out of reach. */
  library?: Library;
}
