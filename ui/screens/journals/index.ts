import type { Journal } from "@/core/diary/journal";
import { ok } from "@/core/input/result";
import type { Screen } from "../screen";
import { View } from "./view";

export const journalsScreen: Screen<Journal[], "create"> = {
  title: "Journals",
  load: async (diary) => ok(await diary.listJournals()),
  View,
};
