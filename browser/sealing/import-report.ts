export interface ImportOrder {
  file: File;
  journalId: string;
  timeZone: string;
  dateOrder?: "dmy" | "mdy";
}

/** It quotes the diary, and so is never stored. */
export interface ImportReport {
  format?: string;
  /** Those that it has added. */
  ids: string[];
  duplicates: number;
  warnings: string[];
  /** Why it stopped. What came in before that stays. */
  error?: string;
  ambiguousDate?: string;
}
