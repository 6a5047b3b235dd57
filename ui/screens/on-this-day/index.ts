import type { Screen } from "../screen";
import { load, type OnThisDayData } from "./load";
import { View } from "./view";

export const onThisDayScreen: Screen<OnThisDayData> = { title: "On this day", load, View };
