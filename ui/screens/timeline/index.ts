import type { Screen } from "../screen";
import { load, type TimelineData } from "./load";
import { View, type TimelineAction } from "./view";

export const timelineScreen: Screen<TimelineData, TimelineAction> = { title: "Diary", load, View };
