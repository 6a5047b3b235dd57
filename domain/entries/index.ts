export { createEntry, getEntry, restoreVersion, updateEntry } from "./entries";
export { insertArrivals, type Arrival } from "./bulk-insert";
export { derive } from "./derived";
export { entryColumns, type Entry, type EntrySummary } from "./entry";
export { entryFilters, matching, type EntryFilters } from "./filters";
export { entryChangesInput, MOST_TAGS, newEntryInput } from "@/core/diary/entry-input";
export { keyOfEntry, newerThan, OLDEST_FIRST } from "./order";
export { listVersions, type Version } from "./history";
export { attachPhoto } from "./photos";
export { previewOf } from "@/core/diary/preview";
export { getReceipt } from "./receipts";
export { listDays, listMoods, listYears, type Day } from "./days";
export { retagEntries } from "./retag";
export { deriveMissing } from "./rewrite";
export { getStats, type MonthFigures } from "./stats";
export { listEntries, neighboursOf, timelineInput, type ListedEntry } from "./timeline";
export {
  deleteForever,
  emptyOldTrash,
  getTrashedEntry,
  listTrash,
  restoreEntry,
  TRASH_DAYS,
  trashEntry,
} from "./trash";
