import type { Entry } from "../../diary/entry";

export interface OriginalPhoto {
  id: string;
  extension: string;
  placement: "in_text" | "attached" | "removed";
}

/** An entry with all that an export needs to know of it. */
export type WholeEntry = Entry & { trashed: boolean; originals: OriginalPhoto[]; hasHistory: boolean };
