import type { Screen } from "../screen";
import { load, type CalendarData } from "./load";
import { View } from "./view";

export const calendarScreen: Screen<CalendarData> = { title: "Calendar", load, View };
