export {
  createJournal,
  deleteJournal,
  dropEmptyJournals,
  findOrCreateJournal,
  getJournal,
  journalInput,
  holdJournal,
  JOURNAL_COLORS,
  listJournals,
  updateJournal,
  type Journal,
} from "./journals";
