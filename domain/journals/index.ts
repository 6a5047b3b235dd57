export { dropEmptyJournals, findOrCreateJournal } from "./imported";
export {
  createJournal,
  deleteJournal,
  getJournal,
  holdJournal,
  isSealedJournal,
  journalColumns,
  journalInput,
  listJournals,
  updateJournal,
} from "./journals";
export { holdSealedJournal, reviveJournal, sealWith } from "./sealing";
