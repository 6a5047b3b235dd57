export {
  createJournal,
  deleteJournal,
  getJournal,
  holdJournal,
  JOURNAL_COLORS,
  listJournals,
  updateJournal,
  type Journal,
} from "./journals";
