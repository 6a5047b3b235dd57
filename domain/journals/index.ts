export {
  createJournal,
  deleteJournal,
  dropEmptyJournals,
  findOrCreateJournal,
  getJournal,
  journalInput,
  holdJournal,
  listJournals,
  updateJournal,
} from "./journals";
