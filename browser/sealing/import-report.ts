import type { ImportPreview } from "@/core/formats/preview";
import type { DateOrder } from "@/core/formats/record";

export interface ImportOrder {
  file: File;
  journalId: string;
  timeZone: string;
  dateOrder?: DateOrder;
  /** Without it nothing is stored, and the report has a preview. */
  isConfirmed?: boolean;
}

/** It quotes the diary, and so is never stored. */
export interface ImportReport {
  format?: string;
  preview?: ImportPreview;
  /** Those that it has added. */
  ids: string[];
  duplicates: number;
  warnings: string[];
  /** Why it stopped. What came in before that stays. */
  error?: string;
  ambiguousDate?: string;
}
