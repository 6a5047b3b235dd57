import type { Screen } from "../screen";
import { load, type StatsData } from "./load";
import { View } from "./view";

export const statsScreen: Screen<StatsData> = { title: "Stats", load, View };
