import type { Entry } from "@/core/diary/entry";
import type { RecordScreen, Screen } from "../screen";
import { loadEntry, loadNew, type EditorData } from "./load";
import { View, type EditorAction } from "./view";

export const newEntryScreen: Screen<EditorData, EditorAction> = { title: "New entry", load: loadNew, View };

export const editEntryScreen: RecordScreen<Entry, EditorData, EditorAction> = {
  title: "Edit entry",
  find: (diary, id) => diary.getEntry(id),
  load: loadEntry,
  View,
};
