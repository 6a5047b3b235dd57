import type { Entry } from "@/core/diary/entry";
import type { RecordScreen } from "../screen";
import { load, type EntryData } from "./load";
import { View, type EntryAction } from "./view";

export const entryScreen: RecordScreen<Entry, EntryData, EntryAction> = {
  title: "Entry",
  find: (diary, id) => diary.getEntry(id),
  load,
  View,
};
