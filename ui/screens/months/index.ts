import type { Screen } from "../screen";
import { load, type MonthsData } from "./load";
import { View } from "./view";

export const monthsScreen: Screen<MonthsData> = { title: "Months", load, View };
