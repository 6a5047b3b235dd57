export interface Day {
  date: string;
  entries: number;
  words: number;
  /** With details: one of the day's entries, and the first photo of the latest that has any. */
  entryId?: string;
  photoId?: string | null;
}

export interface MonthFigures {
  month: string;
  entries: number;
  words: number;
  /** How many entries have each mood. */
  moods: Record<string, number>;
}

export interface Stats {
  days: number;
  /** It lasts while today is still to be written. */
  currentStreak: number;
  longestStreak: number;
  /** Those that have entries, oldest first. */
  months: MonthFigures[];
}

/** How many of some entries have each mood, each tag and a quotation of each book. The commonest few come first. */
export interface Tally {
  moods: Counted[];
  tags: Counted[];
  books: (Counted & { id: string })[];
}

export interface Counted {
  name: string;
  count: number;
}

export const TALLY_LENGTH = 12;
