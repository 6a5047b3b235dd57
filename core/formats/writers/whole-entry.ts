import type { Attachment, Entry, Placement } from "../../diary/entry";

export interface OriginalPhoto {
  id: string;
  extension: string;
  placement: Placement;
}

/** An entry with all that an export needs to know of it. */
export type WholeEntry = Entry & {
  trashed: boolean;
  originals: OriginalPhoto[]; /** Those that only its history shows. */
  removedAttachments: Attachment[];
  hasHistory: boolean;
};
