import type { Label } from "@/core/diary/label";
import type { RecordScreen } from "../screen";
import { load, type TagData } from "./load";
import { View, type TagAction } from "./view";

export const tagScreen: RecordScreen<Label, TagData, TagAction> = {
  title: "Tag",
  find: (diary, id) => diary.getTag(id),
  load,
  View,
};
