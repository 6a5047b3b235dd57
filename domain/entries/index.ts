export { createEntry, deleteEntry, getEntry, updateEntry } from "./entries";
export type { Entry, EntrySummary } from "./entry";
export { previewOf } from "./preview";
export { listEntries } from "./timeline";
