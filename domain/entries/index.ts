export { createEntry, getEntry, restoreVersion, updateEntry } from "./entries";
export type { Entry, EntrySummary } from "./entry";
export { listVersions, type Version } from "./history";
export { attachPhoto } from "./photos";
export { previewOf } from "./preview";
export { getReceipt } from "./receipts";
export { listEntries } from "./timeline";
export {
  deleteForever,
  emptyOldTrash,
  getTrashedEntry,
  listTrash,
  restoreEntry,
  TRASH_DAYS,
  trashEntry,
} from "./trash";
