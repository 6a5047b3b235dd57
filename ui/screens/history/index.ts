import type { Entry } from "@/core/diary/entry";
import type { RecordScreen } from "../screen";
import { load, type HistoryData } from "./load";
import { View, type HistoryAction } from "./view";

export const historyScreen: RecordScreen<Entry, HistoryData, HistoryAction> = {
  title: "History",
  find: (diary, id) => diary.getEntry(id),
  load,
  View,
};
