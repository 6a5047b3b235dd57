import type { Journal } from "@/core/diary/journal";
import type { RecordScreen } from "../screen";
import { load, type JournalData } from "./load";
import { View, type JournalAction } from "./view";

export const journalScreen: RecordScreen<Journal, JournalData, JournalAction> = {
  title: "Journal",
  find: async (diary, id) => (await diary.listJournals()).find((journal) => journal.id === id.toLowerCase()),
  load,
  View,
};
