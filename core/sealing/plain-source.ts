import type { Attachment } from "../diary/entry";
import type { Photo } from "../markdown/media-links";
import type { FeedEntry } from "../sync/feed";

/** A plain entry, with all that has to be sealed along with it. */
export interface PlainSource {
  entry: FeedEntry;
  hasHistory: boolean;
  /** Those that only its history shows. */
  removed: (Photo | Attachment)[];
}
